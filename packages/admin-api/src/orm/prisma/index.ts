export { withRowFilters } from './adapter.js';
export { whereAllowed } from './where-allowed.js';
