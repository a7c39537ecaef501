import { Engine } from '@ketone/engine';
import { expect, test } from 'vitest';

/** The three cases that docs/iam.md lists as differences from iam-simulate. */
test.each([
  [
    'a negated operator holds when its variable has no value',
    { Resource: '*', Condition: { StringNotEquals: { team: '${aws:PrincipalTag/team}' } } },
    { resource: 'post', context: { team: 'red' } },
  ],
  [
    "a wildcard in a resource's type matches",
    { Resource: 'arn:aws:ec2:*:*:*/i-1' },
    { resource: 'arn:aws:ec2:eu-west-1:1:instance/i-1' },
  ],
  [
    "a variable in a resource's account is filled in",
    { Resource: 'arn:aws:iam::${aws:PrincipalAccount}:role/*' },
    { resource: 'arn:aws:iam::1:role/a', context: { 'aws:PrincipalAccount': '1' } },
  ],
])('%s', (_name, statement, request) => {
  const { iam } = new Engine();
  const Statement = { Effect: 'Allow', Action: '*', ...statement };
  iam.policies.put({ principals: ['ada'], document: { Version: '2012-10-17', Statement } });
  expect(iam.isAllowed({ subject: 'ada', action: 'a:b', ...request })).toBe(true);
});
