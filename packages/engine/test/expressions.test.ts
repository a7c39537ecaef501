import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { resetBudget } from '../src/budget.js';
import { expandSearch, expandTokens } from '../src/filter/expressions.js';
import { mayMatch } from '../src/filter/may-match.js';
import { parseExpression } from '../src/patterns/expression.js';
import { matchesWhole, occursIn } from '../src/patterns/match.js';
import { caseVariants } from '../src/patterns/unicode.js';
import { TEXTS, compiledByRe2, expressions, fuzz } from './support/expressions.js';
import { thrownBy } from './support/policies.js';

/** Runs the check on each expression that RE2 accepts. */
function fuzzValid(check, numRuns) {
  const onValid = (source) => {
    resetBudget();
    const program = compiledByRe2(source);
    if (program) check(source, program);
  };
  fuzz(expressions, onValid, numRuns);
}

function textsWhere(matches) {
  return TEXTS.filter((text) => {
    resetBudget();
    return matches(text);
  });
}

test('an expression is refused exactly if RE2 refuses it', () => {
  fuzz(
    expressions,
    (source) => {
      if (compiledByRe2(source)) parseExpression(source);
      else expect(thrownBy(() => parseExpression(source)).code).toBe('invalid_input');
    },
    3000,
  );
});

test('an expression matches what RE2 does, as a whole and anywhere', () => {
  fuzzValid((source, program) => {
    const { tokens } = parseExpression(source);
    expect(textsWhere((text) => matchesWhole(tokens, text))).toEqual(
      textsWhere((text) => program.testExact(text)),
    );
    expect(textsWhere((text) => occursIn(tokens, text))).toEqual(textsWhere((text) => program.test(text)));
  }, 1000);
});

test.each([
  ['as a whole', (source) => expandTokens(parseExpression(source).tokens), 'testExact'],
  ['anywhere', expandSearch, 'test'],
])('an expression that is spelt out for SQL matches %s what RE2 does', (_, expand, method) => {
  let spelt = 0;
  fuzzValid((source, program) => {
    const alternatives = expand(source);
    if (!alternatives) return;
    spelt++;
    expect(alternatives.flat().filter((token) => !['one', 'run', undefined].includes(token.kind))).toEqual(
      [],
    );
    expect(textsWhere((text) => alternatives.some((tokens) => matchesWhole(tokens, text)))).toEqual(
      textsWhere((text) => program[method](text)),
    );
  }, 1000);
  expect(spelt).toBeGreaterThan(150);
});

test('an expression that matches a resource is never ruled out for its template', () => {
  fuzzValid((source, program) => {
    const [first, ...rest] = TEXTS.findLast((text) => program.testExact(text)) ?? '';
    if (first === undefined) return;
    const { tokens } = parseExpression(source);
    const id = { name: 'id', integer: rest.join('') === '7' };
    expect(mayMatch(tokens, [first, id])).toBe(true);
    expect(mayMatch(tokens, [{ name: 'id', integer: first === '7' }, rest.join('')])).toBe(true);
  }, 1000);
});

test.each([
  ['(?i)USERS:\\pL+', false],
  ['(?i)POST:\\pL+', false],
  ['(?i)POST:\\pN+', true],
  ['post:\\d+\\b:.*', false],
])('%s may match post:{id:int}: %s', (source, may) => {
  resetBudget();
  expect(mayMatch(parseExpression(source).tokens, ['post:', { name: 'id', integer: true }])).toBe(may);
});

test('case is ignored between the same letters as in RE2', () => {
  // Node and re2js may know different versions of Unicode, so this takes the letters that both know.
  const known = RE2JS.compile('\\p{Assigned}');
  const letters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code))
    .filter((one) => /\p{Changes_When_Casemapped}/u.test(one) && known.testExact(one))
    .join('');
  for (const letter of letters) {
    const program = RE2JS.compile(`(?i)${letter}`);
    const candidates = [
      ...letters.match(new RegExp(letter, 'giu')),
      ...caseVariants(letter.codePointAt(0)).map((code) => String.fromCodePoint(code)),
    ].filter((one) => known.testExact(one));
    for (const other of candidates) {
      expect(caseVariants(letter.codePointAt(0)).includes(other.codePointAt(0)), letter + other).toBe(
        program.testExact(other),
      );
    }
  }
});
