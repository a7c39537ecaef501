import { parse as parsePath } from 'node:path';
import { quote } from '@ketone/engine/internal';
import type { DocumentKind } from './kind.js';

export const awsPolicy: DocumentKind = {
  matches: (source) => source.has('Statement'),
  add(source, batch, { model, principals, spell }) {
    const id = parsePath(source.file.name).name;
    if (source.file.name === 'stdin')
      throw source.fault('an AWS policy takes its id from its file name; give a file');
    const statements = source.at('Statement').items();
    if (!principals && !statements.every((one) => one.has('Principal'))) {
      if (model !== 'iam')
        throw source.fault(`say whom this AWS policy is attached to, with ${spell('principal')}`);
      source.warn(`the AWS policy ${quote(id)} is attached to nobody`);
    }
    batch.put({ model: 'iam', collection: 'policies' }, [source.wrappedIn('document', { id, principals })]);
  },
};
