import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import {
  BIGINTS,
  CUSTOM_TYPES,
  DATES,
  DOUBLES,
  INTEGERS,
  STATES,
  SUBJECT,
  TEXTS,
  UUIDS,
} from './row-filter-cases.js';

const COLLECTIONS = { exact: 'policies', glob: 'policies', regex: 'policies', acl: 'entries', rbac: 'roles' };
const SPELLINGS = { int: /^(0|-?[1-9]\d*)$/, uuid: /^[\da-f-]{36}$/ };

export function sampleRows(teams, dates = DATES) {
  const orNull = (values) => fc.option(fc.constantFrom(...values), { freq: 8 });
  const row = fc.record({
    owner: orNull([...TEXTS, SUBJECT, SUBJECT, '', '', 'a', 'a', '7', UUIDS[1], UUIDS[1].toUpperCase()]),
    code: orNull(TEXTS.filter((text) => text.length <= 4)),
    level: orNull(INTEGERS),
    rank: orNull(INTEGERS),
    big: orNull(BIGINTS),
    score: orNull([...DOUBLES, 1.6e12, 1.7e12, 1.8e12]),
    flag: orNull([true, false]),
    pinned: orNull([true, false]),
    state: orNull(STATES),
    uid: orNull(UUIDS),
    created: orNull(dates),
    team: orNull(teams),
  });
  const titles = [...TEXTS, null];
  const rows = fc.sample(row, { seed: 1, numRuns: 3 * titles.length, unbiased: true });
  return rows.map((values, pk) => ({ ...values, pk, title: titles[pk % titles.length] }));
}

/**
 * The answer for one row, as an app that has loaded it would ask, or none if it has no resource. `properties` names
 * the property for each placeholder.
 */
export function singleCheck(model, { unknown = [], ...request }, row, properties) {
  let exists = true;
  const resource = request.resource.replace(/\{(\w+)(?::(\w+))?\}/g, (_, name, type) => {
    const value = row[properties?.[name] ?? name];
    if (value === null || (type && !SPELLINGS[type].test(String(value)))) exists = false;
    return String(value);
  });
  const context = { ...request.context };
  for (const key of unknown) context[key] = row[key];
  return exists ? model.isAllowed({ ...request, resource, context }) : undefined;
}

export function withDocuments(name, documents, strict) {
  const model = new Engine({ strict })[name];
  for (const document of documents) model[COLLECTIONS[name]].put(document);
  model.roles?.put({ id: 'staff', members: [SUBJECT] });
  return model;
}

/** One policy decides alone, so that no other hides a wrong answer. */
export function alone(name, policy, { subject = SUBJECT, strict } = {}) {
  const model = new Engine({ strict, conditions: CUSTOM_TYPES })[name];
  const everything = {
    subjects: [subject],
    actions: ['read'],
    resources: [name === 'glob' ? '**' : '<[^¬]*>'],
  };
  model.policies.put({ ...everything, ...policy });
  if (policy.effect === 'deny') model.policies.put({ ...everything, effect: 'allow' });
  return model;
}
