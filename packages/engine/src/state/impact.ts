import { spend, withOneBudget, withOwnBudget } from '../budget.js';
import { KetoneError } from '../errors.js';
import type { ChangedRequest, Comparison, Findings, ImpactSubject } from '../evaluator/impact.js';
import { compareText } from '../evaluator/order.js';
import { isAbsent, readBoolean, readFields, readList } from '../input/fields.js';
import { isRecord } from '../input/json.js';
import { MODEL_NAMES, type ModelName } from '../models/index.js';
import { readValue } from '../rules/query.js';
import type { Documents } from './documents.js';
import { Draft } from './draft.js';
import type { Edit } from './edit.js';

/** A request whose answer changes. */
export interface ImpactEntry extends ChangedRequest {
  model: ModelName;
}

/** Why one of an impact's lists may lack something. */
export interface ImpactGap {
  model: ModelName;
  list: 'gained' | 'lost';
  message: string;
}

/** Who gains and who loses what by a change. */
export interface Impact {
  gained: ImpactEntry[];
  lost: ImpactEntry[];
  /** False if anything may be missing. */
  complete: boolean;
  /** Set if `complete` is false. If no gap names `gained`, that list is still complete, and likewise `lost`. */
  gaps?: ImpactGap[];
}

/** The option `impact` of a dry run: for everybody, or for one subject. */
export type ImpactOption = boolean | { subject: string; roles?: readonly string[] | undefined };

/** These hold for each of the two lists. docs/impact.md states them. */
const MOST_ENTRIES = 10_000;
const MOST_STEPS = 400_000_000;
const MOST_GAPS_OF_A_MODEL = 20;

/** Checks the option `impact`, which only a dry run may have. */
export function readImpactOption(value: unknown, dryRun: boolean): ImpactOption {
  if (isAbsent(value) || value === false) return false;
  if (!dryRun) throw new KetoneError('invalid_input', 'is only for a dry run', { field: 'impact' });
  if (!isRecord(value)) return readBoolean(value, 'impact');
  const { subject, roles } = readFields(value, 'impact', ['subject', 'roles']);
  return {
    subject: readValue(subject, 'impact.subject'),
    roles: readList(roles ?? [], 'impact.roles', readValue),
  };
}

/** What verified edits would do, if the option asks for it. It changes nothing. Spread the result into a report. */
export function impactOf(state: Documents, edits: Iterable<Edit>, option: ImpactOption): { impact?: Impact } {
  if (option === false) return {};
  const net = new Draft(state, edits).edits();
  const comparisons = MODEL_NAMES.flatMap((model) => {
    const own = net.filter((edit) => edit.model === model);
    return own.length === 0 ? [] : { model, compare: state.model(model).compare(own) };
  });
  const only = option === true ? undefined : option;
  const [gained, lost] = [new ImpactList('gained', only), new ImpactList('lost', only)];
  for (const list of [gained, lost]) {
    withOneBudget(() =>
      withOwnBudget(MOST_STEPS, () => comparisons.forEach(({ model, compare }) => list.fill(model, compare))),
    );
  }
  const gaps = [...gained.gaps, ...lost.gaps];
  const complete = gaps.length === 0;
  return { impact: { gained: gained.sorted(), lost: lost.sorted(), complete, ...(!complete && { gaps }) } };
}

class ListIsFull extends Error {}

class ImpactList {
  readonly gaps: ImpactGap[] = [];
  readonly #entries = new Map<string, ImpactEntry>();

  constructor(
    private readonly list: ImpactGap['list'],
    private readonly only: ImpactSubject | undefined,
  ) {}

  fill(model: ModelName, compare: Comparison): void {
    const reasons = new Set<string>();
    const findings: Findings = {
      isLoss: this.list === 'lost',
      only: this.only,
      add: (request) => this.#add({ model, ...request }),
      doubt(reason) {
        spend(200);
        reasons.add(reasons.size < MOST_GAPS_OF_A_MODEL ? reason : 'There are more gaps than are listed');
      },
    };
    try {
      compare(findings);
    } catch (error) {
      if (error instanceof ListIsFull) {
        reasons.add(`The list is cut off at ${MOST_ENTRIES.toLocaleString('en-US')} entries`);
      } else if (error instanceof KetoneError && error.code === 'limit_exceeded') {
        reasons.add('The list is cut off, since the change reaches too many requests to try them all');
      } else throw error;
    }
    for (const message of reasons) this.gaps.push({ model, list: this.list, message });
  }

  sorted(): ImpactEntry[] {
    return [...this.#entries].sort(([a], [b]) => compareText(a, b)).map(([, entry]) => entry);
  }

  #add(entry: ImpactEntry): void {
    const { model, subject, action, resource, roles, patterns, context, conditions } = entry;
    const details = JSON.stringify([patterns, conditions ? undefined : context]);
    const plain = [MODEL_NAMES.indexOf(model), subject, resource, action, details].join('\0');
    const key = roles ? plain + JSON.stringify(roles) : plain;
    // Where the subject is affected without any roles, the same request with roles says nothing new.
    if (this.#entries.has(plain) || this.#entries.has(key)) return;
    if (this.#entries.size === MOST_ENTRIES) throw new ListIsFull();
    this.#entries.set(key, entry);
  }
}
