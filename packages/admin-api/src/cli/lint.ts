import type { LintFinding, ModelName } from '@ketone/engine';
import { invalid, printable, quote } from '@ketone/engine/internal/errors';
import { readChoice } from '@ketone/engine/internal/input';
import { LINT_CODES } from '@ketone/engine/internal/lint';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { idOf, type Batch } from '../files/batch.js';
import { loadConfig } from './config/load.js';
import { readBatch, type FileOptions } from './read-batch.js';
import { ScratchEngine } from './scratch-engine.js';
import { counted, print, say, toJson, withProgress } from './terminal.js';
import { withDestination, type DestinationOptions } from './transfer/destination.js';

export interface LintOptions extends DestinationOptions, FileOptions {
  ignore?: string[];
  strict?: boolean;
  format: string;
}

interface Found extends LintFinding {
  model: ModelName;
  /** The file and line of the document. */
  place?: string | undefined;
}

const QUOTED_UUID = /"([\da-f-]{36})"/g;

export async function lint(paths: string[], options: LintOptions): Promise<void> {
  const format = readChoice(options.format, '--format', ['text', 'json']);
  const ignored = (options.ignore ?? []).map((code) => readChoice(code, '--ignore', LINT_CODES));
  const all = await (paths.length > 0 ? lintFiles(paths, options) : lintStore(options));
  const findings = all.filter(({ code }) => !ignored.includes(code));

  if (format === 'json') print(toJson(findings));
  else for (const finding of findings) print(printable(lineOf(finding)));
  const left = all.length > findings.length ? `, and ${all.length - findings.length} ignored` : '';
  say(`${findings.length === 0 ? 'No findings' : counted(findings.length, 'finding')}${left}.`);
  if (findings.length > 0) process.exitCode = 1;
}

function lineOf({ place, model, collection, id, message, code }: Found): string {
  const noun = MODELS[model].collections[collection]?.noun ?? collection;
  return `${place === undefined ? '' : `${place}: `}${model} ${noun} ${quote(id)}: ${message} [${code}]`;
}

function lintStore(options: LintOptions): Promise<Found[]> {
  if (options.strict) {
    throw invalid(
      '--strict',
      'is for files. A server has its own setting; with a DSN, set KETONE_STRICT=true',
    );
  }
  const models =
    options.model === undefined ? MODEL_NAMES : [readChoice(options.model, '--model', MODEL_NAMES)];
  return withDestination(options, 'read', async (destination) => {
    const found: Found[][] = [];
    for (const model of models) {
      const findings = await withProgress(`Checking ${model}`, () => destination.lint(model));
      found.push(findings.map((finding) => ({ model, ...finding })));
    }
    return found.flat();
  });
}

async function lintFiles(paths: string[], options: LintOptions): Promise<Found[]> {
  if (options.dsn !== undefined || options.endpoint !== undefined)
    throw invalid('', 'Give files or a store, and not both');
  const strict = options.strict ?? (await loadConfig(options)).strict;
  const batch = await readBatch(paths, options);
  if (batch.isEmpty) throw invalid('', 'The files hold nothing to check');

  // Only the app has the code of its own condition types, and lint evaluates none of them.
  const standIns = Array.from(
    batch.appConditionTypes.keys(),
    (name) => [name, () => () => undefined] as const,
  );
  const engine = new ScratchEngine(strict, Object.fromEntries(standIns));
  await batch.submit((document) => engine.import(document), { review: false });
  return MODEL_NAMES.flatMap((model) => withPlaces(model, engine, batch));
}

function withPlaces(model: ModelName, engine: ScratchEngine, batch: Batch): Found[] {
  const state = engine.state.model(model);
  // The engine was empty, so it lists its documents in the order of the import.
  const sourcesById = new Map(
    Object.keys(MODELS[model].collections).map((collection) => {
      const sources = batch.sourcesOf(model, collection);
      const ids = state.collection(collection).entries.keys();
      return [collection, new Map(Array.from(ids, (id, i) => [id, sources[i]]))];
    }),
  );
  return state.lint().map((finding) => {
    const sources = sourcesById.get(finding.collection);
    // A document without an id got a random one, which the reader could not look up.
    const message = finding.message.replace(QUOTED_UUID, (text, id: string) => {
      const source = sources?.get(id);
      return source && idOf(source.value) === undefined ? source.place : text;
    });
    return { model, ...finding, message, place: sources?.get(finding.id)?.place };
  });
}
