import { quote } from '../../errors.js';
import { suggest } from '../../input/suggest.js';
import type { ShapeTable } from '../graph/edge.js';
import { markColumns } from './columns.js';
import {
  faultAt,
  type AssignableType,
  type Place,
  type RelationExpression,
  type SchemaEntry,
} from './file.js';
import type { RelationDeclaration } from './file.js';
import { Schema, noSuchRelation, type Link, type ObjectType, type Relation, type Rule } from './schema.js';

/** Joins the files into one schema. Throws at the line of a name that is unknown or declared twice. */
export function linkSchema(files: readonly SchemaEntry[], shapes: ShapeTable): Schema {
  const schema = new Schema();
  declareAll(schema, files, shapes);
  for (const relation of schema.relations()) {
    for (const one of assignableTypes(relation.declaration.expression)) assign(schema, shapes, relation, one);
  }
  for (const relation of schema.relations()) {
    relation.rule = toRule(schema, relation, relation.declaration.expression);
    recordDependencies(schema, relation, relation.rule, 0);
  }
  markColumns(schema, files);
  return schema;
}

function declareAll(schema: Schema, files: readonly SchemaEntry[], shapes: ShapeTable): void {
  const declarations = files.flatMap(({ types }) => types);
  for (const { name, file, line } of declarations.filter((one) => !one.extends)) {
    refuseSecond(`the type ${quote(name)}`, schema.types.get(name), { file, line });
    schema.types.set(shapes.typeName(name), { name, file, line, relations: new Map(), dependents: [] });
  }
  // A type's own relations come before those that other modules add.
  for (const declaration of declarations.toSorted((a, b) => Number(a.extends) - Number(b.extends))) {
    const type = typeAt(schema, declaration.name, declaration);
    for (const relation of declaration.relations) declareRelation(type, relation);
  }
  for (const declaration of files.flatMap(({ conditions }) => conditions)) {
    const { name } = declaration.condition;
    refuseSecond(`the condition ${quote(name)}`, schema.conditions.get(name), declaration);
    schema.conditions.set(name, declaration);
  }
}

function declareRelation(type: ObjectType, declaration: RelationDeclaration): void {
  const { name } = declaration;
  refuseSecond(`the relation ${quote(name)}`, type.relations.get(name)?.declaration, declaration);
  const rule: Rule = { kind: 'or', parts: [] };
  const relation = {
    type: type.name,
    name,
    declaration,
    rule,
    assignments: [],
    dependencies: [],
    dependents: [],
  };
  type.relations.set(name, relation);
}

function refuseSecond(what: string, first: Place | undefined, second: Place): void {
  if (first)
    throw faultAt(second, `${what} is already defined, in line ${first.line} of ${quote(first.file)}`);
}

function assignableTypes(expression: RelationExpression): readonly AssignableType[] {
  if (expression.kind === 'direct') return expression.types;
  if (expression.kind === 'but-not') return [expression.base, expression.excluded].flatMap(assignableTypes);
  return 'parts' in expression ? expression.parts.flatMap(assignableTypes) : [];
}

function assign(schema: Schema, shapes: ShapeTable, relation: Relation, assignable: AssignableType): void {
  const { type, wildcard = false, condition: name } = assignable;
  typeAt(schema, type, relation.declaration);
  const shape = shapes.intern(relation.type, relation.name, {
    type,
    wildcard,
    relation: assignable.relation,
  });
  let assignment = schema.assignments.get(shape.key);
  if (!assignment) {
    assignment = { shape, plain: false, conditions: new Map(), isColumn: false };
    schema.assignments.set(shape.key, assignment);
    relation.assignments.push(assignment);
  }
  if (name === undefined) {
    assignment.plain = true;
    return;
  }
  const condition = schema.conditions.get(name)?.condition;
  if (!condition) throw faultAt(relation.declaration, undeclared('condition', name, schema.conditions));
  assignment.conditions.set(name, condition);
}

function toRule(schema: Schema, relation: Relation, expression: RelationExpression): Rule {
  const convert = (part: RelationExpression): Rule => toRule(schema, relation, part);
  const lookUp = (type: string, name: string): Relation =>
    relationAt(schema, type, name, relation.declaration);
  switch (expression.kind) {
    case 'direct': {
      const links = relation.assignments.map((assignment): Link => {
        const { subjectType, subjectRelation: name } = assignment.shape;
        return { assignment, next: name === undefined ? undefined : lookUp(subjectType, name) };
      });
      return { kind: 'tuples', links };
    }
    case 'relation':
      return { kind: 'relation', relation: lookUp(relation.type, expression.relation) };
    case 'from': {
      const through = lookUp(relation.type, expression.through);
      return { kind: 'tuples', links: linksFrom(schema, expression.relation, through, relation.declaration) };
    }
    case 'but-not':
      return {
        kind: 'and',
        parts: [convert(expression.base), { kind: 'not', part: convert(expression.excluded) }],
      };
    default:
      return { kind: expression.kind, parts: expression.parts.map(convert) };
  }
}

/** The links of `name from through`. As in OpenFGA, one of the types that `through` leads to must have the relation. */
function linksFrom(schema: Schema, name: string, through: Relation, place: Place): Link[] {
  const { assignments, declaration } = through;
  const isPlain = assignments.every(({ shape }) => !shape.wildcard && shape.subjectRelation === undefined);
  if (declaration.expression.kind !== 'direct' || !isPlain) {
    const rule = 'must be only a list of types, such as [folder], with no userset or wildcard';
    throw faultAt(place, `${quote(through.name)} stands after "from", so it ${rule}`);
  }
  const links = assignments.flatMap((assignment) => {
    const next = schema.types.get(assignment.shape.subjectType)?.relations.get(name);
    return next ? [{ assignment, next }] : [];
  });
  if (links.length > 0) return links;
  const types = assignments.map(({ shape }) => shape.subjectType).join(', ');
  throw faultAt(
    place,
    `no type that ${quote(through.name)} leads to (${types}) has the relation ${quote(name)}`,
  );
}

function recordDependencies(schema: Schema, target: Relation, rule: Rule, negations: number): void {
  if (rule.kind === 'not') {
    recordDependencies(schema, target, rule.part, negations + 1);
  } else if ('parts' in rule) {
    for (const part of rule.parts) recordDependencies(schema, target, part, negations);
  } else {
    const reads = rule.kind === 'tuples' ? rule.links : [{ assignment: undefined, next: rule.relation }];
    for (const { assignment, next: source } of reads) {
      const dependency = { target, source, assignment, negations };
      target.dependencies.push(dependency);
      (source ?? schema.types.get(assignment?.shape.subjectType ?? ''))?.dependents.push(dependency);
    }
  }
}

function typeAt(schema: Schema, name: string, place: Place): ObjectType {
  const type = schema.types.get(name);
  if (!type) throw faultAt(place, undeclared('type', name, schema.types));
  return type;
}

function relationAt(schema: Schema, typeName: string, name: string, place: Place): Relation {
  const type = typeAt(schema, typeName, place);
  const relation = type.relations.get(name);
  if (!relation) throw faultAt(place, noSuchRelation(type, name));
  return relation;
}

function undeclared(what: string, name: string, known: ReadonlyMap<string, unknown>): string {
  return `there is no ${what} ${quote(name)}${known.size > 0 ? `; ${suggest(name, [...known.keys()])}` : ''}`;
}
