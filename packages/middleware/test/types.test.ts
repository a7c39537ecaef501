import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** Compiles an app's file against the build, and gives the lines that have errors. */
function failingLines(source) {
  const file = fileURLToPath(new URL('app.ts', import.meta.url)).replaceAll('\\', '/');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? source : readFile(name));
  return ts
    .getPreEmitDiagnostics(ts.createProgram([file], options, host))
    .map((error) => source.split('\n')[error.file.getLineAndCharacterOfPosition(error.start).line].trim());
}

test('with the names declared, a misspelt permission fails to compile', () => {
  const source = `
    import express from 'express';
    import { requireAnyPermission, requirePermission } from '@ketone/middleware';
    declare module '@ketone/middleware' {
      interface PermissionRegistry { names: 'post.read' | 'post.modify' }
    }
    express().get('/:id', requirePermission('post.read'), (req) => {
      req.params.id satisfies string;
      req.can('post.modify') satisfies boolean;
      req.can('post.modfy');
    });
    class Post { draft = true }
    requirePermission('post.read', { context: async () => new Post() });
    requirePermission({ action: 'anything', resource: (req) => req.path });
    requireAnyPermission(['post.read', 'post.raed']);`;
  expect(failingLines(source)).toEqual([
    "req.can('post.modfy');",
    "requireAnyPermission(['post.read', 'post.raed']);",
  ]);
});

test('a resource is typed from its row', () => {
  const source = `
    import express from 'express';
    import { defineResource, requirePermission } from '@ketone/middleware';
    interface Row { id: string; orgId: number; title: string; locked: boolean }
    declare function find(where: { id: string }): Promise<Row | null>;
    const document = defineResource({
      name: 'org:{orgId:int}:document:{id:uuid}',
      context: { locked: '{locked}' },
      load: (req) => find({ id: req.params.id }),
    });
    defineResource({ name: 'org:{orgId}:document:{idd}', load: (req) => find({ id: req.params.id }) });
    defineResource<Row>({ name: 'document:{id}', columns: { org: 'org:{org}' } });
    const page = defineResource({ name: 'page:{slug}' });
    express().get('/:id', requirePermission('document.read', { resource: document }), (req) => {
      document.loaded(req).title satisfies string;
      document.loaded(req).titel;
      req.allowedActions(document.of({ id: '', orgId: 1, locked: true }), ['a', 'b']) satisfies ('a' | 'b')[];
      document.of({ id: '', orgId: 1 });
      req.can('page.read', { resource: page.of({ slug: 'a' }) });
      page.of({});
      req.rowFilter('document.read', { resource: document });
      req.rowFilter('page.read', { resource: page.of({ slug: 'a' }) });
      req.can('document.read', { resource: document.loaded(req) });
    });`;
  expect(failingLines(source)).toEqual([
    "defineResource({ name: 'org:{orgId}:document:{idd}', load: (req) => find({ id: req.params.id }) });",
    "defineResource<Row>({ name: 'document:{id}', columns: { org: 'org:{org}' } });",
    'document.loaded(req).titel;',
    "document.of({ id: '', orgId: 1 });",
    'page.of({});',
    "req.rowFilter('page.read', { resource: page.of({ slug: 'a' }) });",
    "req.can('document.read', { resource: document.loaded(req) });",
  ]);
});
