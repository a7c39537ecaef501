import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { policy, workspace } from '../support/cli.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

function allCommands(command) {
  return [command, ...command.commands.flatMap(allCommands)];
}

function helpOf(command) {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help;
}

test('version prints the version, and loads no library but the argument parser', async () => {
  const preload = `process.on('exit', () => console.error(Object.keys(cache).join('\\n')));
    const { cache } = process.getBuiltinModule('module').createRequire(process.execPath);`;
  const { stdout, stderr } = await workspace().succeed('version', { preload });
  expect(stdout).toBe(`${version}\n`);
  const libraries = stderr.split('\n').filter((file) => file.includes('node_modules'));
  expect(libraries).not.toEqual([]);
  expect(libraries.filter((file) => !file.includes('commander'))).toEqual([]);
});

test('--help goes to stdout, and a missing command shows it as a failure', async () => {
  const { run } = workspace();
  const usage = expect.stringMatching(/^Usage: ketone migrate .*Example/s);
  expect(await run('migrate --help')).toEqual({ status: 0, stdout: usage, stderr: '' });
  expect(await run('migrate')).toEqual({ status: 1, stdout: '', stderr: usage });
});

test('every command has help with an example, which runs that command or one below it', async () => {
  for (const [i, command] of allCommands(createProgram()).entries()) {
    const examples = Array.from(helpOf(command).matchAll(/^ {2}ketone ([^>\n]*)/gm), ([, line]) => line);
    expect(examples, command.name()).not.toEqual([]);
    for (const example of examples) {
      const program = createProgram();
      let reached;
      for (const one of allCommands(program)) {
        if (one.commands.length === 0) one.action(() => void (reached = one));
      }
      await program.parseAsync(example.trim().split(' '), { from: 'user' });
      expect(allCommands(allCommands(program)[i]), example).toContain(reached);
    }
  }
});

test('the manual names every command and every flag', () => {
  const manual = readFileSync(new URL('../../../../docs/cli.md', import.meta.url), 'utf8');
  const names = allCommands(createProgram()).flatMap((command) => [
    command.name(),
    ...command.options.filter(({ hidden }) => !hidden).map(({ long }) => long),
  ]);
  expect(names.filter((name) => !manual.includes(name))).toEqual([]);
});

test.each([
  ['srve', "unknown command 'srve' (Did you mean serve?)"],
  ['import a.json --dryrun', "unknown option '--dryrun' (Did you mean --dry-run?)"],
  ['import', "missing required argument 'files'"],
  ['export --format xml', '--format: "xml" is unknown; expected one of json, yaml, fga'],
  ['export --dsn memory --endpoint x', "option '--endpoint <url>' cannot be used with option '--dsn <dsn>'"],
  ['test nothing.yaml', 'Cannot read nothing.yaml: there is no such file'],
  ['test .', 'Cannot read .: it is a folder'],
  ['mysql://root:secret@127.0.0.1/keto', "unknown command 'mysql://...@127.0.0.1/keto'"],
  ['postgres://127.0.0.1/keto?password=secret', "unknown command 'postgres://127.0.0.1/keto?password=...'"],
  [
    'test mysql://root:secret@127.0.0.1/keto',
    'Cannot read mysql://...@127.0.0.1/keto: there is no such file',
  ],
])('the mistake "%s" gets one sentence, without a stack or a password', async (line, message) => {
  expect(await workspace().fail(line)).toBe(message);
});

test('a terminal shows progress and a summary, and no list of ids', async () => {
  const { succeed } = workspace({ 'p.json': policy('p') });
  const preload = 'process.stdout.isTTY = process.stderr.isTTY = true';
  const { stdout, stderr } = await succeed('import p.json --model glob', { preload });
  expect(stdout).toBe('');
  expect(stderr).toContain('\r\x1b[K| Importing');
  expect(stderr.split('\r\x1b[K').at(-1)).toMatch(/^glob policies: 1 created/);
});

test('a reader that leaves early is no error', async () => {
  const { child, ended } = workspace().start('--help');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});
