import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { matcher } from './support/policies.js';

function readCorpus(name) {
  const lines = readFileSync(new URL(`corpus/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line));
}

describe('the answers recorded from Keto', () => {
  test('patterns match and reject the same values', () => {
    for (const { flavor, pattern, matches, rejects } of readCorpus('patterns')) {
      expect([...matches, ...rejects].filter(matcher(flavor, pattern)), pattern).toEqual(matches);
    }
  });

  test('globs follow the documented grammar where Keto does not', () => {
    for (const { flavor, pattern, value, matches } of readCorpus('glob-corrections')) {
      expect(matcher(flavor, pattern)(value), `${pattern} on ${value}`).toBe(matches);
    }
  });

  test('policies, roles and conditions decide alike', () => {
    for (const { flavor, policies, roles, checks } of readCorpus('decisions')) {
      const model = new Engine()[flavor];
      for (const policy of policies) model.policies.put(policy);
      for (const role of roles) model.roles.put(role);
      for (const { request, allowed } of checks) {
        expect(model.isAllowed(request), JSON.stringify(request)).toBe(allowed);
        expect(model.explain(request).allowed).toBe(allowed);
      }
    }
  });
});
