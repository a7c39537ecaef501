import { resetBudget } from '../../budget.js';
import type { RowFormula } from '../../filter/atoms.js';
import { checkExpressible, join } from '../../filter/formula.js';
import { groupLists } from '../../filter/group-lists.js';
import { whereTokens } from '../../filter/resources.js';
import { PLAIN_INTEGER, PLAIN_UUID, type Template } from '../../input/template.js';

/** The rows for which the template gives one of the names. */
export function whereNames(names: readonly string[], template: Template, policy: string): RowFormula {
  const [prefix, placeholder, ...rest] = template;
  // The usual template, such as `document:{id}`, needs no search for the ways to divide a name.
  if (typeof prefix === 'string' && typeof placeholder === 'object' && rest.length === 0) {
    const { name, integer, uuid } = placeholder;
    const values = names
      .filter((one) => one.startsWith(prefix))
      .map((one) => one.slice(prefix.length))
      .filter((id) => (!integer || PLAIN_INTEGER.test(id)) && (!uuid || PLAIN_UUID.test(id)));
    const variable = { name, source: 'placeholder' } as const;
    return values.length > 0 && { kind: 'among', holds: true, values, variable, policy };
  }
  const ways = names.map((name) => {
    resetBudget();
    return whereTokens([name], template, policy);
  });
  const formula = join('any', ways);
  checkExpressible(formula);
  return groupLists(formula);
}
