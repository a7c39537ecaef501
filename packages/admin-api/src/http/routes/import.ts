import { LIMITS } from '@ketone/engine/internal/input';
import { addDocuments, addFile } from '../../files/add-file.js';
import { Batch } from '../../files/batch.js';
import { requireUnicode } from '../../files/data.js';
import { parseLongJson } from '../../files/json.js';
import { exportDocument } from '../../files/kinds/export.js';
import { readHints } from '../../files/kinds/kind.js';
import { decodeText, limitWarnings } from '../../files/text.js';
import { inSlices } from '../../slices.js';
import type { ImportOptions, ImportReport } from '../../store/store.js';
import type { ImportDocument } from '../../store/transfer/format.js';
import { parseBody, tooLarge } from '../body.js';
import { matching, oneOf, text, texts, wholeNumber } from '../fields.js';
import { ref } from '../openapi/schemas.js';
import { optionalNumber, validatedQuery } from '../validate.js';
import { IMPACT_QUERY, impactOption } from './impact-query.js';
import { STORE_TAG, type Call, type Route } from './route.js';

/** Reading YAML or CSV blocks the app's event loop for seconds per MiB, and needs hundreds of times the file's size in memory. */
const LARGEST_OTHER_THAN_JSON = 512 * 2 ** 10;
const STARTS_AS_JSON = /^\s*(\[\s*)?\{\s*"/;
/** An export holds its documents four levels down, and each may still use the whole depth. */
const DEEPEST_IMPORT = LIMITS.jsonDepth + 4;

const QUERY = {
  mode: oneOf(
    ['merge', 'replace'],
    'With replace, each collection that the import lists ends up as listed. The default is merge.',
  ),
  dryRun: { ...oneOf(['true', 'false'], 'Only report what would change.'), schema: { type: 'boolean' } },
  ...IMPACT_QUERY,
  ifRevision: wholeNumber('Reply 412 unless the store is still at this revision, such as that of a dry run.'),
  name: matching(
    /^\P{Cc}{1,255}$/u,
    'must be a file name',
    "The file's name. It shows the format, and gives an AWS policy its id.",
  ),
  model: text('The model of bare documents, such as glob.'),
  collection: text('Their collection, where their fields do not show it.'),
  principal: texts('The subjects and groups that a bare AWS policy is attached to.'),
  namespace: text('The namespace of Kubernetes roles and bindings that have none.'),
  encoding: text('The code page of a file that is not Unicode, such as windows-1250.'),
};

export const importRoute: Route = {
  method: 'put',
  path: '/import',
  tag: STORE_TAG,
  operationId: 'import',
  summary: 'Import an export, or any other file that "ketone import" reads, in one transaction',
  query: QUERY,
  body: {
    kind: 'import',
    schema: ref('Export'),
    example: { version: 1, models: { glob: { roles: [{ id: 'roles:moderator', members: ['users:ada'] }] } } },
  },
  answers: { 200: { description: 'What changed, or would.', schema: ref('ImportReport') } },
  handle: async (call) => ({ body: { ...(await importBody(call)), warnings: call.warnings } }),
};

async function importBody({ store, query, body, actor, warnings }: Call): Promise<ImportReport> {
  const given = validatedQuery(QUERY, query);
  const {
    mode = 'merge',
    dryRun,
    ifRevision,
    name,
    encoding,
    model,
    collection,
    principal,
    namespace,
  } = given;
  const hints = readHints({ model, collection, principal, namespace }, (hint) => `?${hint}=`);
  const options: ImportOptions = {
    mode,
    dryRun: dryRun === 'true',
    impact: impactOption(given),
    ifRevision: optionalNumber(ifRevision),
    actor: await actor(),
  };
  const bytes = body as Buffer;
  const warn = limitWarnings((message) => warnings.push(message));
  const file = decodeText(name ?? 'body', bytes, warn, encoding);
  const batch = new Batch();

  const isLarge = bytes.length > LARGEST_OTHER_THAN_JSON;
  const isJson = STARTS_AS_JSON.test(file.text) && (name === undefined || isLarge);
  if (isLarge && !isJson) {
    throw tooLarge(LARGEST_OTHER_THAN_JSON, 'bytes of YAML or CSV; send JSON, or use "ketone import"');
  }
  const run = (document: ImportDocument): Promise<ImportReport> => store.import(document, options);
  if (!isJson) {
    await addFile(file, batch, hints);
    return batch.submit(run);
  }
  const sources = await inSlices(
    name === undefined ? parseBody(file, DEEPEST_IMPORT) : parseLongJson(requireUnicode(file)),
  );
  const [first, second] = sources;
  // An export without a file name comes from a program, which needs the field of a fault rather than its line.
  const sentExport =
    name === undefined && !second && first && exportDocument.matches(first)
      ? (first.value as ImportDocument)
      : undefined;
  try {
    for (const source of sources) await addDocuments(source, batch, hints);
  } catch (error) {
    if (sentExport) await store.import(sentExport, { dryRun: true });
    throw error;
  }
  if (!sentExport) return batch.submit(run);
  const report = await run(sentExport);
  await batch.review();
  return report;
}
