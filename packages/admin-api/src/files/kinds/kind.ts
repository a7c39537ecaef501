import type { ModelName } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { readChoice } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import type { Batch } from '../batch.js';
import type { Source } from '../source.js';
import type { TextFile } from '../text.js';

/** What the user says about the files, because they do not say it themselves. */
export interface Hints {
  readonly model?: ModelName | undefined;
  readonly collection?: string | undefined;
  /** Whom a bare AWS policy is attached to. */
  readonly principals?: readonly string[] | undefined;
  /** For Kubernetes roles and bindings that have none. */
  readonly namespace?: string | undefined;
  /** Reads a file whose path stands in another. Only the command gives it, so an upload cannot read a server's files. */
  readonly readNamedFile?: (path: Source) => Promise<TextFile>;
  /** For messages: how the user gives a hint, such as `--model` on the command line. */
  readonly spell: (hint: 'model' | 'collection' | 'principal' | 'namespace') => string;
}

/** Hints as the command's flags and the import route's parameters give them. */
export interface GivenHints {
  model?: string | undefined;
  collection?: string | undefined;
  principal?: string[] | undefined;
  namespace?: string | undefined;
}

export function readHints(given: GivenHints, spell: Hints['spell']): Hints {
  const { collection, principal, namespace } = given;
  const model = given.model === undefined ? undefined : readChoice(given.model, spell('model'), MODEL_NAMES);
  if (collection !== undefined) {
    if (!model) throw invalid(spell('collection'), `needs ${spell('model')}`);
    readChoice(collection, spell('collection'), Object.keys(MODELS[model].collections));
  }
  return { model, collection, principals: principal?.length ? principal : undefined, namespace, spell };
}

/** A kind of object in a JSON or YAML file, such as a Kubernetes manifest. */
export interface DocumentKind {
  readonly matches: (source: Source) => boolean;
  readonly add: (source: Source, batch: Batch, hints: Hints) => void | Promise<void>;
}
