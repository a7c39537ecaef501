// For guards and routes: putting a request together from names, templates and contexts, and deciding it.
export { withOneBudget } from '../budget.js';
export { mergeContexts } from '../conditions/merge-contexts.js';
export { decideAndTell } from '../decision.js';
export { PERMISSION_RESOURCE, type NamedRequest } from '../evaluator/questions.js';
export { hasSegments, parsePermissionName, type ActionOnResource } from '../input/permission-name.js';
export { isSpelled, spellingOf } from '../input/spelling.js';
export { parseTemplate, templateText, type Placeholder, type Template } from '../input/template.js';
