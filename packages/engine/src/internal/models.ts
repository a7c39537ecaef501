// Which models and collections there are, for code that is written once for all of them.
export { KETO_CONDITIONS } from '../conditions/keto-conditions.js';
export type { CollectionDefinition, Document, ObjectSchema, RoleDocument } from '../evaluator/definition.js';
export { MODELS, MODEL_NAMES, forEachModel } from '../models/index.js';
