// Kysely's syntax tree is plain data. Building it here means that no second copy of Kysely is loaded.
import type { SqlParts } from '@ketone/engine/internal/filters';
import { toPieces } from '../pieces.js';

export interface SyntaxNode {
  readonly kind: string;
  readonly [field: string]: unknown;
}

export interface QueryNode extends SyntaxNode {
  readonly from?: { readonly froms: readonly SyntaxNode[] };
  /** The table of an UPDATE. */
  readonly table?: SyntaxNode;
  readonly where?: { readonly where: SyntaxNode };
}

export function identifier(name: string): SyntaxNode {
  return { kind: 'IdentifierNode', name };
}

export function value(bound: unknown): SyntaxNode {
  return { kind: 'ValueNode', value: bound };
}

/** Text and nodes, one after the other. */
export function raw(pieces: readonly (string | SyntaxNode)[]): SyntaxNode {
  const sqlFragments = [''];
  const parameters: SyntaxNode[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') sqlFragments.push((sqlFragments.pop() ?? '') + piece);
    else {
      parameters.push(piece);
      sqlFragments.push('');
    }
  }
  return { kind: 'RawNode', sqlFragments, parameters };
}

export function conditionNode(parts: SqlParts, table: SyntaxNode, names: readonly string[]): SyntaxNode {
  const column = (index: number): SyntaxNode => ({
    kind: 'ReferenceNode',
    table,
    column: { kind: 'ColumnNode', column: identifier(names[index] ?? '') },
  });
  return raw(toPieces<string | SyntaxNode>(parts, { text: (text) => text, value, column }));
}

/** The node by which columns name the query's one main table, if it has one. */
export function mainTable({ from, table }: QueryNode): SyntaxNode | undefined {
  const [main, ...others] = table ? [table] : (from?.froms ?? []);
  if (others.length > 0) return undefined;
  if (main?.kind !== 'AliasNode') return main?.kind === 'TableNode' ? main : undefined;
  return { kind: 'TableNode', table: { kind: 'SchemableIdentifierNode', identifier: main.alias } };
}

/** The brackets keep an `or` in raw SQL from reaching the condition. */
export function withCondition(query: QueryNode, condition: SyntaxNode): QueryNode {
  const right = query.where && { kind: 'ParensNode', node: query.where.where };
  const where = { kind: 'WhereNode', where: right ? { kind: 'AndNode', left: condition, right } : condition };
  return { ...query, where };
}
