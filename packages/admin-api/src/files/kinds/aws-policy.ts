import { parse as parsePath } from 'node:path';
import { parseJson } from '../json.js';
import type { Source } from '../source.js';
import { FileError } from '../text.js';
import type { DocumentKind } from './kind.js';

/** The fields that show an AWS policy, or the output of an `aws` command around one. */
const MARKS = ['Statement', 'PolicyVersion', 'PolicyDocument', 'Policy', 'UserDetailList'];

export const awsPolicy: DocumentKind = {
  matches: (source) =>
    MARKS.some((key) => source.has(key)) || source.at('Role').has('AssumeRolePolicyDocument'),
  add(source, batch, { model, principals, spell }) {
    const document = decoded(unwrapped(source));
    const { name } = source.file;
    const id =
      source.at('PolicyName').value ?? (['stdin', 'body'].includes(name) ? undefined : parsePath(name).name);
    if (id === undefined)
      throw source.fault('an AWS policy takes its id from its file name, and this input has none');
    const statements = document.at('Statement').items();
    if (!principals && model !== 'iam' && !statements.every((one) => one.has('Principal'))) {
      throw source.fault(`say whom this AWS policy is attached to, with ${spell('principal')}`);
    }
    batch.put({ model: 'iam', collection: 'policies' }, [document.wrappedIn('document', { id, principals })]);
  },
};

/** The policy in the output of `get-policy-version`, `get-user-policy`, `get-bucket-policy` and their like. */
function unwrapped(source: Source): Source {
  if (source.has('Statement')) return source;
  if (source.has('PolicyDocument')) return source.at('PolicyDocument');
  const version = source.at('PolicyVersion');
  if (version.at('IsDefaultVersion').value === false) {
    version.at('IsDefaultVersion').warn('this version of the policy is not the one in force in AWS');
  }
  if (version.has('Document')) return version.at('Document');
  const policy = source.at('Policy');
  if (typeof policy.value === 'string' || policy.has('Statement')) return policy;
  if (source.has('Role')) return source.at('Role').at('AssumeRolePolicyDocument');
  throw source.fault(
    policy.has('PolicySummary')
      ? 'this is an organization policy, which only limits other policies; here its Allow statements would grant, so import only its Deny statements'
      : 'this is not one policy document; "aws iam get-policy-version" prints one',
  );
}

/** Some of AWS's replies hold the policy as JSON in a string, which may be URL-encoded too. */
function decoded(source: Source): Source {
  if (typeof source.value !== 'string') return source;
  try {
    const text = source.value.startsWith('%') ? decodeURIComponent(source.value) : source.value;
    const [policy, second] = parseJson({ ...source.file, text });
    if (policy && !second) return source.holding(policy.value);
  } catch (error) {
    if (error instanceof FileError) throw source.fault(`in the policy's text, ${error.problem}`);
  }
  throw source.fault('this text is not a policy in JSON');
}
