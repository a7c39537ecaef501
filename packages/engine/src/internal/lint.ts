// The codes of lint's findings, and the checks that an import's warnings share with it.
export { LINT_CODES, emptyListProblem } from '../lint/finding.js';
export { forEachName, oddityOf } from '../lint/odd-names.js';
