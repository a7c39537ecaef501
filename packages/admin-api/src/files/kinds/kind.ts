import type { ModelName } from '@ketone/engine';
import type { Batch } from '../batch.js';
import type { Source } from '../source.js';

/** What the user says about the files, because they do not say it themselves. */
export interface Hints {
  readonly model?: ModelName | undefined;
  readonly collection?: string | undefined;
  /** Whom a bare AWS policy is attached to. */
  readonly principals?: readonly string[] | undefined;
  /** For messages: how the user gives a hint, such as `--model` on the command line. */
  readonly spell: (hint: 'model' | 'collection' | 'principal') => string;
}

/** A kind of object in a JSON or YAML file, such as a Kubernetes manifest. */
export interface DocumentKind {
  readonly matches: (source: Source) => boolean;
  readonly add: (source: Source, batch: Batch, hints: Hints) => void;
}
