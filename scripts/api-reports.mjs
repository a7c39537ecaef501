// Writes the reports of the public API to api/. With --check it changes nothing, and fails if they are out of date.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { otherReports } from './other-reports.mjs';
import { ORMS, PACKAGES, ROOT } from './workspace.mjs';

const { values } = parseArgs({ options: { check: { type: 'boolean', default: false } } });
const silent = { logLevel: ExtractorLogLevel.None, addToApiReportFile: false };

/**
 * @param {string} name
 * @param {string} scratch
 * @param {string} [orm] The subpath for an ORM, in place of the main entry.
 * @returns {boolean} Whether the report is now up to date.
 */
function reportExports(name, scratch, orm) {
  const reportName = orm ? `${name}-${orm}` : name;
  const projectFolder = join(ROOT, 'packages', name);
  const entry = join(projectFolder, orm ? `dist/orm/${orm}/index.d.ts` : 'dist/index.d.ts');
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [entry],
          compilerOptions: { module: 'nodenext', lib: ['es2024'], types: ['node'], skipLibCheck: true },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: reportName,
        reportFolder: join(ROOT, 'api'),
        reportTempFolder: scratch,
        // A type that an export refers to is part of the promise, exported or not.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: { default: silent },
        tsdocMessageReporting: { default: silent },
      },
    },
  });
  const result = Extractor.invoke(config, { localBuild: !values.check, printApiReportDiff: values.check });
  const report = readFileSync(join(ROOT, 'api', `${reportName}.api.md`), 'utf8');
  const hidden = report.match(/^(?:interface|type|class) \w+|^import .*\/internal.*/gm) ?? [];
  for (const line of hidden) console.error(`@ketone/${name} names a type that is not public: ${line}`);
  return result.succeeded && hidden.length === 0;
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {boolean} Whether the report is now up to date.
 */
function reportText(name, text) {
  const file = join(ROOT, 'api', `${name}.api.md`);
  if (!values.check) writeFileSync(file, text);
  return existsSync(file) && readFileSync(file, 'utf8') === text;
}

mkdirSync(join(ROOT, 'api'), { recursive: true });
const scratch = mkdtempSync(join(tmpdir(), 'ketone-api-'));
try {
  const failed = PACKAGES.filter((name) => !reportExports(name, scratch));
  failed.push(...ORMS.filter((orm) => !reportExports('admin-api', scratch, orm)));
  for (const [name, text] of otherReports()) if (!reportText(name, text)) failed.push(name);
  if (failed.length > 0) {
    console.error(
      `The API reports of ${failed.join(', ')} are out of date. Run "npm run api" and review the change.`,
    );
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
