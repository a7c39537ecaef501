import type { ModelName } from '@ketone/engine';
import { templateText } from '@ketone/engine/internal/requests';
import type { RowDescription, RowValues } from '@ketone/engine/internal/resources';
import type { Request } from 'express';

/** The options of `defineResource`, checked. */
export interface Definition {
  readonly description: RowDescription;
  readonly load: ((req: Request) => unknown) | undefined;
  readonly model: ModelName | undefined;
  readonly hideDenied: boolean | undefined;
}

/** What a `Resource` is inside. */
export class DefinedResource {
  constructor(readonly definition: Definition) {}

  get template(): string {
    return templateText(this.definition.description.name);
  }
}

/** What a `RowResource` is inside. */
export class OneRow extends DefinedResource {
  constructor(
    definition: Definition,
    readonly values: RowValues,
  ) {
    super(definition);
  }
}
