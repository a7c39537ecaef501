import { invalid, quote } from '@ketone/engine/internal/errors';
import { isObject, readChoice, readId } from '@ketone/engine/internal/input';
import { loadConfig, type GlobalOptions } from '../config/load.js';
import { parseData } from '../../files/data.js';
import { parseJson } from '../../files/json.js';
import type { Source } from '../../files/source.js';
import { readText } from '../read-file.js';
import { decodeText, limitWarnings } from '../../files/text.js';
import { FLAVORS, type Flavor, type KetoCollection } from '../keto-names.js';
import { print, say, sayWarning, toJson, withProgress } from '../terminal.js';
import { Batch, idOf } from '../../files/batch.js';
import { showReport } from '../transfer/summary.js';
import { Api } from './api.js';

export interface ClientOptions extends GlobalOptions {
  endpoint?: string;
  context?: string;
  limit?: string;
  offset?: string;
  member?: string;
}

const DEFAULT_ENDPOINT = 'http://127.0.0.1:4466';

async function connect(
  flavor: string,
  options: ClientOptions,
): Promise<{ api: Api; model: Flavor; base: string }> {
  const model = readChoice(flavor, 'flavor', FLAVORS);
  const token = (await loadConfig(options))['serve.token'];
  const api = new Api(options.endpoint ?? (process.env.KETO_URL || DEFAULT_ENDPOINT), token);
  return { api, model, base: `/acp/ory/${model}` };
}

export async function allowed(
  [flavor = '', subject, resource, action]: string[],
  options: ClientOptions,
): Promise<void> {
  const { api, base } = await connect(flavor, options);
  const [context, extra] = parseJson(
    decodeText('--context', Buffer.from(options.context ?? ''), limitWarnings(sayWarning)),
  );
  if (extra) throw invalid('--context', 'must be one JSON object');
  const answer = await api.send('POST', `${base}/allowed`, {
    subject,
    resource,
    action,
    context: context?.value,
  });
  // A guard refuses with 403 too, but gives no verdict.
  const verdict = isObject(answer.body) ? answer.body.allowed : undefined;
  if (answer.status === 403 && verdict === false) print('{"allowed": false}');
  else if (api.accept(answer).status === 200 && verdict === true) print('{"allowed": true}');
  else throw api.unexpected(answer.status);
}

export async function list(
  collection: KetoCollection,
  flavor: string,
  options: ClientOptions,
): Promise<void> {
  const { api, base } = await connect(flavor, options);
  const query = new URLSearchParams(
    options.member === undefined ? {} : { member: readId(options.member, '--member') },
  );
  for (const name of ['limit', 'offset'] as const) {
    const number = options[name];
    if (number === undefined) continue;
    if (!/^\d+$/.test(number)) throw invalid(`--${name}`, `must be a whole number, not ${quote(number)}`);
    query.set(name, number);
  }
  const { body, total } = api.accept(await api.send('GET', `${base}/${collection}?${query.toString()}`));
  if (!Array.isArray(body)) throw api.unexpected();
  print(toJson(body));
  const next = Number(options.offset ?? 0) + body.length;
  if (next < total) say(`There are ${total} in all; --offset ${next} gives the next ones.`);
}

export async function getOrDelete(
  method: 'GET' | 'DELETE',
  collection: KetoCollection,
  [flavor = '', ...ids]: string[],
  options: ClientOptions,
): Promise<void> {
  const { api, base } = await connect(flavor, options);
  for (const id of ids) readId(id, 'id');
  for (const id of ids) {
    const { body } = api.accept(await api.send(method, `${base}/${collection}/${encodeURIComponent(id)}`));
    if (method === 'GET') print(toJson(body));
    else say(`${quote(id)} is gone.`);
  }
}

export async function importDocuments(
  collection: KetoCollection,
  [flavor = '', ...paths]: string[],
  options: ClientOptions,
): Promise<void> {
  const { api, model } = await connect(flavor, options);
  const documents = new Map<string | Source, Source>();
  for (const path of paths) {
    const sources = await parseData(await readText(path));
    if (sources.length === 0) throw invalid('', `${path} is empty`);
    for (const source of sources.flatMap((one) => one.items())) {
      // Keto puts them one after the other, so that the last with an id wins.
      const id = idOf(source.value);
      const earlier = documents.get(id ?? source);
      if (earlier) sayWarning(`${source.place}: ${quote(id ?? '')} replaces the one at ${earlier.place}`);
      documents.set(id ?? source, source);
    }
  }
  const batch = new Batch();
  batch.put({ model, collection }, [...documents.values()]);
  const report = await withProgress('Importing', () =>
    batch.submit((document) => api.import(document, { mode: 'merge', dryRun: false })),
  );
  showReport(report);
}
