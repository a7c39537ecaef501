import type { Context, ModelName } from '@ketone/engine';
import { isList } from '@ketone/engine/internal/input';
import { MODEL_NAMES, type ObjectSchema } from '@ketone/engine/internal/models';
import { IsArray, IsIn, IsObject, IsOptional, IsString, Matches } from './validators.js';

// The shapes of bodies and queries. Each field has an initial value, which is how `validated` finds it.

const STRING = { message: 'must be a string' };
const LIST = { message: 'must be a list' };
const STRINGS = { each: true, message: 'must be a list of strings' };
const WHOLE_NUMBER = [/^\d{1,15}$/, { message: 'must be a whole number' }] as const;

function IsOneOf(choices: readonly string[]): PropertyDecorator {
  return IsIn(choices, { message: `must be one of ${choices.join(', ')}` });
}

/** As in Keto, an absent string is empty. */
export class SubjectsBody {
  @IsString(STRING) action = '';
  @IsString(STRING) resource = '';
  @IsObject({ message: 'must be an object' }) context: Context = {};
}

export class CheckBody extends SubjectsBody {
  @IsString(STRING) subject = '';
  @IsArray(LIST) @IsString(STRINGS) roles: string[] = [];
}

export class BatchBody {
  @IsArray({ message: 'is required and must be a list' }) requests: unknown[] | undefined = undefined;
}

export class MembersBody {
  @IsArray(LIST) @IsString(STRINGS) members: string[] = [];
}

export class PermissionsQuery {
  @IsString({ message: 'is required' }) subject: string | undefined = undefined;
  @IsString(STRINGS) roles: string[] = [];
}

export class ChangesQuery {
  @IsOptional() @Matches(...WHOLE_NUMBER) after: string | undefined = undefined;
  @IsOptional() @Matches(...WHOLE_NUMBER) before: string | undefined = undefined;
  @IsOneOf(['asc', 'desc']) order: 'asc' | 'desc' = 'asc';
  @IsOptional() @IsOneOf(MODEL_NAMES) model: ModelName | undefined = undefined;
  @IsOptional() @IsString(STRING) collection: string | undefined = undefined;
  @IsOptional() @IsString(STRING) id: string | undefined = undefined;
  @IsOptional() @IsString(STRING) limit: string | undefined = undefined;
}

export class ImportQuery {
  @IsOneOf(['merge', 'replace']) mode: 'merge' | 'replace' = 'merge';
  @IsOneOf(['true', 'false']) dryRun: 'true' | 'false' = 'false';
  @IsOptional() @Matches(...WHOLE_NUMBER) ifRevision: string | undefined = undefined;
  @IsOptional() @Matches(/^\P{Cc}{1,255}$/u, { message: 'must be a file name' }) name: string | undefined =
    undefined;
  @IsOptional() @IsString(STRING) model: string | undefined = undefined;
  @IsOptional() @IsString(STRING) collection: string | undefined = undefined;
  @IsString(STRINGS) principal: string[] = [];
  @IsOptional() @IsString(STRING) namespace: string | undefined = undefined;
  @IsOptional() @IsString(STRING) encoding: string | undefined = undefined;
}

/** The class for a collection's documents. It checks their strings and lists; the engine checks the rest. */
export function documentBody({ properties }: ObjectSchema): new () => Record<string, unknown> {
  class DocumentBody {
    [field: string]: unknown;

    constructor() {
      for (const field of Object.keys(properties)) this[field] = undefined;
    }
  }
  for (const [field, { type }] of Object.entries(properties)) {
    const [main] = isList(type) ? type : [type];
    const decorators = main === 'string' ? [IsString(STRING)] : main === 'array' ? [IsArray(LIST)] : [];
    for (const decorate of [IsOptional(), ...decorators]) decorate(DocumentBody.prototype, field);
  }
  return DocumentBody;
}
