// Checking options and JSON that come from outside.
export {
  copyList,
  isAbsent,
  readBoolean,
  readChoice,
  readCount,
  readFields,
  readId,
  readList,
  readRecord,
  readString,
} from '../input/fields.js';
export { copyJson, equalJson, isList, isObject, isRecord } from '../input/json.js';
export { checkOptions } from '../input/options.js';
export { LIMITS } from '../limits.js';
export { parseInstant, toMilliseconds } from '../relations/time.js';
