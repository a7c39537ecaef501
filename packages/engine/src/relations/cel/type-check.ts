import type { CelFunc, CelType } from '@bufbuild/cel';
import { printable, quote } from '../../errors.js';
import { suggest } from '../../input/suggest.js';
import { addressType } from './address.js';
import { environment } from './environment.js';
import { cel, childrenOf, wellKnown, type Expr } from './library.js';

type Scope = ReadonlyMap<string, CelType>;
type Call = Extract<Expr['exprKind'], { case: 'callExpr' }>['value'];

const TYPE_NAMES = ['bool', 'bytes', 'double', 'int', 'list', 'map', 'null_type', 'string', 'type', 'uint'];
const NUMBERS = ['int', 'uint', 'double'];

/**
 * Throws if an expression has a type error. Unchecked, `age != "18"` would hold for every integer, and the library
 * has no public type checker. A type that cannot be inferred is `dyn`, which fits anything.
 */
export function checkTypes(expr: Expr, parameters: Scope): void {
  expectBool(typeOf(expr, parameters), 'the expression');
}

function typeOf(expr: Expr, scope: Scope): CelType {
  const { CelScalar, celType, listType, plan, isCelError } = cel();
  const { exprKind: kind } = expr;
  if (kind.case === 'identExpr') {
    const { name } = kind.value;
    const type = scope.get(name) ?? (TYPE_NAMES.includes(name) ? CelScalar.DYN : undefined);
    if (type) return type;
    throw new Error(`${quote(name)} is not a parameter; ${suggest(name, [...scope.keys()])}`);
  }
  if (kind.case === 'constExpr') {
    const value = plan(environment(), expr)();
    return isCelError(value) ? CelScalar.DYN : celType(value);
  }
  if (kind.case === 'comprehensionExpr') {
    const { iterRange, iterVar, accuInit, accuVar, loopStep } = kind.value;
    const [range, start] = [iterRange, accuInit].map((part) => (part ? typeOf(part, scope) : CelScalar.DYN));
    if (!range || !start || !loopStep) return CelScalar.DYN;
    const item = range.kind === 'map' ? range.key : itemOf(range);
    typeOf(loopStep, new Map([...scope, [iterVar, item], [accuVar, start]]));
    return start.kind === 'list' ? start : CelScalar.BOOL;
  }
  const operands = childrenOf(expr).map((child) => typeOf(child, scope));
  const [first = CelScalar.DYN] = operands;
  if (kind.case === 'callExpr') return typeOfCall(kind.value, operands);
  if (kind.case === 'listExpr') return listType(commonType(operands));
  if (kind.case !== 'selectExpr') return CelScalar.DYN;
  if (first.kind !== 'map' && !isDyn(first)) throw new Error(`${nameOf(first)} has no fields`);
  return kind.value.testOnly ? CelScalar.BOOL : itemOf(first);
}

function typeOfCall({ function: name, target }: Call, operands: readonly CelType[]): CelType {
  const { BOOL, DYN } = cel().CelScalar;
  const [first = DYN, second = DYN] = operands;
  const shown = printable(name.replace(/^[@_]|_$/g, ''));
  switch (name) {
    case '_&&_':
    case '_||_':
      for (const operand of operands) expectBool(operand, `each side of ${shown}`);
      return BOOL;
    case '_?_:_':
      expectBool(first, 'the test before ?');
      return commonType(operands.slice(1));
    case '_[_]':
      return itemOf(first);
    case '_==_':
    case '_!=_':
      return expectComparable(first, second);
    case '@in':
      return expectComparable(first, second.kind === 'map' ? second.key : itemOf(second));
  }
  const overloads = [...(environment().funcs.find(name) ?? [])];
  if (overloads.length === 0) throw new Error(`there is no function ${shown}`);
  const fitting = overloads.filter(
    (one) => Boolean(one.target) === Boolean(target) && accepts(one, operands),
  );
  if (fitting.length === 0)
    throw new Error(`${shown} cannot be applied to (${operands.map(nameOf).join(', ')})`);
  return commonType(fitting.map(({ result }) => result));
}

function accepts(overload: CelFunc, operands: readonly CelType[]): boolean {
  const wanted = overload.target ? [overload.target, ...overload.arguments] : overload.arguments;
  return wanted.length === operands.length && operands.every((type, i) => fits(type, wanted[i] ?? type));
}

function expectBool(type: CelType, what: string): void {
  if (!fits(type, cel().CelScalar.BOOL)) throw new Error(`${what} must be a bool, not ${nameOf(type)}`);
}

function expectComparable(a: CelType, b: CelType): CelType {
  const names = [a.name, b.name];
  const comparable = fits(a, b) || names.includes('null_type') || names.every((one) => NUMBERS.includes(one));
  if (!comparable) throw new Error(`${nameOf(a)} and ${nameOf(b)} can never be equal`);
  return cel().CelScalar.BOOL;
}

function itemOf(type: CelType): CelType {
  if (type.kind === 'list') return type.element;
  if (type.kind === 'map') return type.value;
  if (isDyn(type)) return type;
  throw new Error(`${nameOf(type)} is not a list or a map`);
}

function commonType([first, ...rest]: readonly CelType[]): CelType {
  return first && rest.every((type) => String(type) === String(first)) ? first : cel().CelScalar.DYN;
}

function fits(a: CelType, b: CelType): boolean {
  return isDyn(a) || isDyn(b) || a.name === b.name;
}

function isDyn(type: CelType): boolean {
  return type.name === 'dyn';
}

function nameOf({ name }: CelType): string {
  if (name === addressType().name) return 'ipaddress';
  if (name === wellKnown().TimestampSchema.typeName) return 'timestamp';
  return name === wellKnown().DurationSchema.typeName ? 'duration' : name;
}
