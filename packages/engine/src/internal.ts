// What Ketone's other packages need of the engine. It is not public API and may change in any release.
export { withOneBudget } from './budget.js';
export { isPlainObject } from './conditions/context.js';
export { mergeContexts } from './conditions/merge-contexts.js';
export { ENGINE_OPTIONS, readEngineOptions } from './engine.js';
export { PERMISSION_RESOURCE, type NamedRequest } from './evaluator/questions.js';
export { KETO_CONDITIONS } from './conditions/keto-conditions.js';
export { invalid, isError, warn, messageOf, overLimit, printable, quote, within } from './errors.js';
export { collectionsOf, modelsOf, type CollectionMethods } from './facade.js';
export {
  isAbsent,
  readBoolean,
  readChoice,
  readCount,
  readFields,
  readId,
  readList,
  readRecord,
  readString,
} from './input/fields.js';
export { copyJson, equalJson, isList, isObject, isRecord, type Json, type JsonObject } from './input/json.js';
export { checkOptions, misconfigured } from './input/options.js';
export { hasSegments, parsePermissionName, type ActionOnResource } from './input/permission-name.js';
export { suggest } from './input/suggest.js';
export {
  PLAIN_INTEGER,
  PLAIN_UUID,
  parseTemplate,
  templateText,
  type Placeholder,
  type Template,
} from './input/template.js';
export { LIMITS } from './limits.js';
export type {
  CollectionDefinition,
  Document,
  Entry,
  ObjectSchema,
  RoleDocument,
} from './evaluator/definition.js';
export { MODELS, MODEL_NAMES, forEachModel, type Collections } from './models/index.js';
export { decideAndTell } from './decision.js';
export type { Address, Edit } from './state/edit.js';
export { EngineState, type StateOptions } from './state/engine-state.js';
export { withoutMembers } from './evaluator/definition.js';
export type { Write } from './state/writes.js';
