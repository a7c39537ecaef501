import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { KetoneError, type LintFinding, type ModelName, type RelationsSchemaFile } from '@ketone/engine';
import { messageOf, misconfigured } from '@ketone/engine/internal/errors';
import { isList, isObject } from '@ketone/engine/internal/input';
import { MODELS } from '@ketone/engine/internal/models';
import type { HistoryEntry, HistoryQuery } from '../../store/history-entries.js';
import type { RemoveSubjectReport } from '../../store/remove-subject.js';
import type { RestoreOptions, RevertReport, UndoOptions } from '../../store/revert/options.js';
import type { ImportReport } from '../../store/store.js';
import type { ExportDocument, ImportDocument } from '../../store/transfer/format.js';
import type { ImportMode } from '../../store/transfer/import-plan.js';

export interface Answer {
  readonly status: number;
  readonly body: unknown;
  readonly total: number;
}

const SILENCE_MS = 30_000;
const BULK_SILENCE_MS = 600_000;

/** The REST API of a running server. Redirects are not followed, so the token goes nowhere else. */
export class Api {
  readonly #base: URL;

  constructor(
    endpoint: string,
    private readonly token: string | undefined,
  ) {
    if (!/^\s*https?:\/\//i.test(endpoint) || !URL.canParse(endpoint)) {
      throw misconfigured('The endpoint must be a URL such as http://127.0.0.1:4466');
    }
    this.#base = new URL(endpoint);
    if (this.#base.username || this.#base.password || this.#base.search) {
      throw misconfigured('The endpoint takes no credentials and no query; put the token in KETONE_TOKEN');
    }
  }

  get name(): string {
    return this.#base.origin + this.#base.pathname.replace(/(\/engines)?\/*$/, '');
  }

  async export(): Promise<ExportDocument> {
    const { body } = this.accept(await this.send('GET', '/export', undefined, BULK_SILENCE_MS));
    if (isObject(body) && isObject(body.models)) return body as unknown as ExportDocument;
    throw this.unexpected();
  }

  async import(
    document: ImportDocument,
    options: { mode: ImportMode; dryRun: boolean; impact?: boolean },
  ): Promise<ImportReport> {
    const path = `/import?mode=${options.mode}&dryRun=${String(options.dryRun)}`;
    const put = (query: string): Promise<Answer> => this.send('PUT', path + query, document, BULK_SILENCE_MS);
    const answer = await put(options.impact ? '&impact=true' : '');
    // A server of release 0.1.0 refuses the parameter, and can still make the dry run.
    const { body } = this.accept(options.impact && refusesImpact(answer) ? await put('') : answer);
    if (!isObject(body) || !isList(body.collections)) throw this.unexpected();
    // The command has shown the same warnings already, with the lines of the user's own files.
    delete body.warnings;
    return body as unknown as ImportReport;
  }

  schemas(): Promise<RelationsSchemaFile[]> {
    return this.#allPages('/relations/schemas');
  }

  lint(model: ModelName): Promise<LintFinding[]> {
    return this.#allPages(`/${MODELS[model].path}/lint`);
  }

  async #allPages<Item>(path: string): Promise<Item[]> {
    const items: unknown[] = [];
    for (;;) {
      const { body, total } = this.accept(await this.send('GET', `${path}?offset=${items.length}&limit=500`));
      if (!isList(body)) throw this.unexpected();
      items.push(...body);
      if (body.length === 0 || !(items.length < total)) return items as Item[];
    }
  }

  async removeSubject(subject: string, options: { dryRun: boolean }): Promise<RemoveSubjectReport> {
    const path = `/subjects/${encodeURIComponent(subject)}?dryRun=${String(options.dryRun)}`;
    const { body } = this.accept(await this.send('DELETE', path, undefined, BULK_SILENCE_MS));
    if (isObject(body) && isList(body.removed)) return body as unknown as RemoveSubjectReport;
    throw this.unexpected();
  }

  async history(query: HistoryQuery): Promise<HistoryEntry[]> {
    const { body } = this.accept(
      await this.send('GET', `/history?${queryOf(query)}`, undefined, BULK_SILENCE_MS),
    );
    if (isList(body)) return body as unknown as HistoryEntry[];
    throw this.unexpected();
  }

  undo(revision: number, options: UndoOptions): Promise<RevertReport> {
    return this.#revert(`/changes/${revision}/undo?${queryOf(options)}`);
  }

  restore(revision: number, options: RestoreOptions): Promise<RevertReport> {
    return this.#revert(`/changes/${revision}/restore?${queryOf(options)}`);
  }

  async #revert(path: string): Promise<RevertReport> {
    const { body } = this.accept(await this.send('PUT', path, undefined, BULK_SILENCE_MS));
    if (isObject(body) && isList(body.collections)) return body as unknown as RevertReport;
    throw this.unexpected();
  }

  /** `path` is relative to /engines. It does not go through `URL`, which would resolve an id such as `..`. */
  async send(method: string, path: string, body?: unknown, timeout = SILENCE_MS): Promise<Answer> {
    const options = {
      method,
      timeout,
      agent: false,
      path: `${this.name.slice(this.#base.origin.length)}/engines${path}`,
      headers: {
        ...(body !== undefined && { 'Content-Type': 'application/json' }),
        ...(this.token !== undefined && { Authorization: `Bearer ${this.token}` }),
      },
    };
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        const request = (this.#base.protocol === 'https:' ? https : http).request(
          this.#base,
          options,
          resolve,
        );
        request.on('timeout', () => request.destroy(new Error(`it was silent for ${timeout / 1000} s`)));
        request.on('error', reject).end(body === undefined ? undefined : JSON.stringify(body));
      });
      const total = Number(response.headers['x-total-count']);
      return { status: response.statusCode ?? 0, body: parseOrNothing(await text(response)), total };
    } catch (error) {
      const reason = messageOf(error).trim() || (isObject(error) ? String(error.code) : '');
      throw new KetoneError('unavailable', `No answer from ${this.name}: ${reason}`);
    }
  }

  /** Throws the server's error, unless the answer is a success. */
  accept(answer: Answer): Answer {
    const { status, body } = answer;
    if (status === 204 || (status === 200 && body !== undefined)) return answer;
    if (status === 401) {
      const problem =
        this.token === undefined ? 'needs a token; set KETONE_TOKEN' : 'does not accept the token';
      throw new KetoneError('unauthenticated', `${this.name} ${problem} (401)`);
    }
    const { message, details } =
      isObject(body) && isObject(body.error) ? body.error : ({} as Record<string, unknown>);
    const detail = isList(details) ? details[0] : undefined;
    if (isObject(detail) && typeof detail.field === 'string') {
      throw new KetoneError('invalid_input', String(detail.message), { field: detail.field });
    }
    const reason = typeof message === 'string' ? `: ${message}` : '';
    if (status === 403)
      throw new KetoneError('forbidden', `The guard of ${this.name} refused the call (403)${reason}`);
    throw reason === ''
      ? this.unexpected(status)
      : new KetoneError('unavailable', `${this.name} answered ${status}${reason}`);
  }

  unexpected(status = 200): KetoneError {
    return new KetoneError(
      'unavailable',
      `${this.name} answered ${status}, but not as Ketone does; check the endpoint`,
    );
  }
}

/** A list gets commas between its items. */
function queryOf(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return new URLSearchParams(
    given.map(([name, value]): [string, string] => [name, String(value)]),
  ).toString();
}

function refusesImpact({ status, body }: Answer): boolean {
  const message = isObject(body) && isObject(body.error) ? body.error.message : undefined;
  return status === 400 && typeof message === 'string' && /^"?impact\b/.test(message);
}

function parseOrNothing(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
