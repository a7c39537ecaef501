import type { ModelDefinition } from '../evaluator/definition.js';
import { SCHEMAS, TUPLES } from './collections.js';
import { hasBadId } from './names.js';
import { RelationsState } from './state.js';

export const relations: ModelDefinition = {
  description:
    "Relationships between objects, such as tenants, teams and folders, in OpenFGA's modelling language.",
  path: 'relations',
  collections: { schemas: SCHEMAS, tuples: TUPLES },
  extraQuestions: ['resources', 'describeSchema'],
  hasBadId,
  createState: (options) => new RelationsState(options),
};
