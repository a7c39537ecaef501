// class-validator is some 320 files, and most apps start long before they validate a request. The decorators here are
// the library's own, but each is applied only when the first request is validated.
import { lazy } from '@ketone/engine/internal/lazy';
import type * as ClassValidator from 'class-validator';

const classValidator = lazy(() => require('class-validator') as typeof ClassValidator);

/** The uses of a decorator that the library has not been told of yet. */
const pending: (() => void)[] = [];

function deferred<Options extends unknown[]>(
  pick: (library: typeof ClassValidator) => (...options: Options) => PropertyDecorator,
): (...options: Options) => PropertyDecorator {
  return (...options) =>
    (target, property) => {
      pending.push(() => {
        const decorate = pick(classValidator())(...options);
        decorate(target, property);
      });
    };
}

export const IsArray = deferred((library) => library.IsArray);
export const IsIn = deferred((library) => library.IsIn);
export const IsObject = deferred((library) => library.IsObject);
export const IsOptional = deferred((library) => library.IsOptional);
export const IsString = deferred((library) => library.IsString);
export const Matches = deferred<[RegExp, ClassValidator.ValidationOptions]>((library) => library.Matches);

/** The first fault in each field of an instance of a decorated class. */
export function findFaults(instance: object): ClassValidator.ValidationError[] {
  const { validateSync } = classValidator();
  for (const apply of pending.splice(0)) apply();
  return validateSync(instance, { stopAtFirstError: true });
}
