export { whereAllowed, type DrizzleColumns } from './where-allowed.js';
