import { invalid, messageOf, printable, quote } from '../../errors.js';
import { readFields, readId, readString } from '../../input/fields.js';
import { lazy } from '../../internal/lazy.js';
import { checkLength } from '../../limits.js';
import { Condition } from '../cel/condition.js';
import { parameterType, type ParameterType } from '../cel/parameters.js';
import { RELATION_LIMITS } from '../limits.js';
import { readColumnNames } from './columns.js';
import { faultAt, type AssignableType, type RelationExpression, type SchemaEntry } from './file.js';
import type { ConditionDeclaration, Place, TypeDeclaration } from './file.js';
import { DeclarationLines, checkBrackets } from './lines.js';

const language = lazy(
  () => require('@openfga/syntax-transformer') as typeof import('@openfga/syntax-transformer'),
);

/** The parser's result, which is the JSON form of a model in OpenFGA's API. */
interface ModelJson {
  schema_version?: string;
  type_definitions?: TypeJson[];
  conditions?: Record<string, ConditionJson>;
}

interface TypeJson {
  type: string;
  relations: Record<string, RewriteJson>;
  metadata: { relations?: Record<string, { directly_related_user_types: AssignableType[] }> } | null;
}

type RewriteJson =
  | { this: object }
  | { computedUserset: { relation: string } }
  | { tupleToUserset: { tupleset: { relation: string }; computedUserset: { relation: string } } }
  | { union: { child: RewriteJson[] } }
  | { intersection: { child: RewriteJson[] } }
  | { difference: { base: RewriteJson; subtract: RewriteJson } };

interface ConditionJson {
  name: string;
  expression: string;
  parameters: Record<string, ParameterJson>;
}

interface ParameterJson {
  type_name: string;
  generic_types?: ParameterJson[];
}

const VERSIONS = ['1.1', '1.2'];

export function readSchemaFile(input: unknown, stored: boolean): SchemaEntry {
  const fields = readFields(input, '', ['id', 'text', 'columns']);
  // A random id would make each start of an app add its schema once more.
  const file = readId(fields.id, 'id');
  const text = readString(fields.text, 'text');
  const columns = readColumnNames(fields.columns);
  if (!stored) {
    checkLength(text, RELATION_LIMITS.schemaCharacters, 'text');
    checkBrackets(file, text);
  }
  const { model, extensions } = parse(file, text.replace(/^\ufeff/, ''));
  const version = model.schema_version;
  if (version !== undefined && !VERSIONS.includes(version)) {
    const line = text.split('\n').findIndex((one) => /^\s*schema\s/.test(one)) + 1;
    throw faultAt({ file, line }, `schema ${printable(version)} is not supported; write schema 1.1`);
  }

  const lines = new DeclarationLines(text);
  const types = (model.type_definitions ?? []).map((json): TypeDeclaration => ({
    file,
    line: lines.take('type', json.type),
    name: json.type,
    extends: extensions.has(json),
    relations: Object.entries(json.relations).map(([name, rewrite]) => ({
      file,
      line: lines.take('define', `${json.type}#${name}`),
      name,
      expression: toExpression(rewrite, json.metadata?.relations?.[name]?.directly_related_user_types ?? []),
    })),
  }));
  const conditions = Object.values(model.conditions ?? {}).map((json) =>
    toCondition(json, { file, line: lines.take('condition', json.name) }, stored),
  );
  const document = { id: file, text, ...(columns && { columns }) };
  return { document, isModule: version === undefined, types, conditions };
}

/** Uses only the library's parser. Its validator fails on some valid models, so `linkSchema` does that job. */
function parse(file: string, text: string): { model: ModelJson; extensions: ReadonlySet<unknown> } {
  const { parseDSL } = language().transformer;
  let parsed: ReturnType<typeof parseDSL>;
  try {
    parsed = parseDSL(text);
  } catch (error) {
    throw invalid('text', `${quote(file)} cannot be parsed: ${printable(messageOf(error))}`);
  }
  const [error] = parsed.errorListener.errors;
  if (error) throw faultAt({ file, line: (error.line?.start ?? 0) + 1 }, printable(error.msg.slice(0, 300)));
  // The library's types for these come from a package that it does not install.
  const listener: { authorizationModel: unknown; typeDefExtensions: Map<string, unknown> } = parsed.listener;
  const extensions = new Set(listener.typeDefExtensions.values());
  return { model: listener.authorizationModel as ModelJson, extensions };
}

function toExpression(json: RewriteJson, assignable: readonly AssignableType[]): RelationExpression {
  const convert = (part: RewriteJson): RelationExpression => toExpression(part, assignable);
  if ('computedUserset' in json) return { kind: 'relation', relation: json.computedUserset.relation };
  if ('union' in json) return { kind: 'or', parts: json.union.child.map(convert) };
  if ('intersection' in json) return { kind: 'and', parts: json.intersection.child.map(convert) };
  if ('difference' in json) {
    return {
      kind: 'but-not',
      base: convert(json.difference.base),
      excluded: convert(json.difference.subtract),
    };
  }
  if ('tupleToUserset' in json) {
    const { computedUserset, tupleset } = json.tupleToUserset;
    return { kind: 'from', relation: computedUserset.relation, through: tupleset.relation };
  }
  return {
    kind: 'direct',
    types: assignable.map((one) => (one.wildcard ? { ...one, wildcard: true } : one)),
  };
}

function toCondition(json: ConditionJson, place: Place, stored: boolean): ConditionDeclaration {
  const nameOf = (type: ParameterJson): string => type.type_name.replace('TYPE_NAME_', '').toLowerCase();
  try {
    const parameters = new Map<string, ParameterType>();
    for (const [key, type] of Object.entries(json.parameters)) {
      parameters.set(key, parameterType(nameOf(type), type.generic_types?.map(nameOf)[0]));
    }
    return { ...place, condition: new Condition(json.name, parameters, json.expression, stored) };
  } catch (error) {
    const cause = printable(
      messageOf(error)
        .replace(/^<input>:\d+:\d+: /, '')
        .slice(0, 300),
    );
    const code = error instanceof RangeError ? 'limit_exceeded' : 'invalid_input';
    throw faultAt(place, `condition ${quote(json.name)}: ${cause}`, code);
  }
}
