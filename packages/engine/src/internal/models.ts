// Which models, collections and types of condition there are, for code that is written once for all of them.
export { CONDITION_TYPES, KETO_CONDITION_TYPES } from '../conditions/compile.js';
export type { CollectionDefinition, Document, ObjectSchema, RoleDocument } from '../evaluator/definition.js';
export { MODELS, MODEL_NAMES, forEachModel } from '../models/index.js';
