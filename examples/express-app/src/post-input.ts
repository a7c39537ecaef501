import 'reflect-metadata';
import {
  IsBoolean,
  IsString,
  Length,
  MaxLength,
  NotContains,
  ValidateIf,
  validateSync,
} from 'class-validator';
import { RequestError } from './errors.js';

const NO_NUL = { message: '$property must not contain NUL' };

export class PostInput {
  @IsString() @Length(1, 200) @NotContains('\0', NO_NUL) title!: string;
  @IsString() @MaxLength(10_000) @NotContains('\0', NO_NUL) body!: string;
  @ValidateIf((_input, draft) => draft !== undefined) @IsBoolean() draft?: boolean;
}

/** Picks the fields that a client may set, so that nobody can name themselves the author. */
export function readPostInput(json: unknown): PostInput {
  if (json === undefined) throw new RequestError(400, 'Send JSON, with Content-Type: application/json');
  const { title, body, draft } = json as Record<string, unknown>;
  const input = Object.assign(new PostInput(), { title, body, draft });
  const problems = validateSync(input).flatMap((error) => Object.values(error.constraints ?? {}));
  if (problems.length > 0) throw new RequestError(400, problems.join('; '));
  return input;
}
