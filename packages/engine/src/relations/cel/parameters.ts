import type { CelInput, CelType } from '@bufbuild/cel';
import { isList, isRecord } from '../../input/json.js';
import { lazy } from '../../internal/lazy.js';
import { dateAsText, parseInstant } from '../time.js';
import { addressType, toAddress } from './address.js';
import { environment } from './environment.js';
import { cel, protobuf, wellKnown } from './library.js';

export interface ParameterType {
  /** As a schema writes it, such as `list<string>`. */
  readonly name: string;
  readonly celType: CelType;
  /** Gives `undefined` for a value that is not of this type. */
  convert(value: unknown): CelInput | undefined;
}

const INTEGER = /^([+-]?\d{1,20})(?:\.0+)?$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const parseDuration = lazy(() => cel().plan(environment(), cel().parse('duration(text)')));

/** As in OpenFGA, a number may also be given as text, because JSON cannot hold every 64-bit integer. */
const scalarTypes = lazy((): Record<string, Omit<ParameterType, 'name'>> => {
  const { CelScalar, objectType } = cel();
  return {
    bool: { celType: CelScalar.BOOL, convert: (value) => (typeof value === 'boolean' ? value : undefined) },
    string: { celType: CelScalar.STRING, convert: ifText((text) => text) },
    int: { celType: CelScalar.INT, convert: toInt },
    uint: { celType: CelScalar.UINT, convert: toUint },
    double: { celType: CelScalar.DOUBLE, convert: toDouble },
    duration: { celType: objectType(wellKnown().DurationSchema), convert: ifText(toDuration) },
    timestamp: { celType: objectType(wellKnown().TimestampSchema), convert: toTimestamp },
    ipaddress: { celType: addressType(), convert: ifText(toAddress) },
  };
});

/** `kind` is a scalar type, or `list` or `map` with the type of its `items`. */
export function parameterType(kind: string, items = ''): ParameterType {
  const scalar = scalarTypes()[kind];
  if (scalar) return { name: kind, ...scalar };
  if (kind !== 'list' && kind !== 'map') throw new Error(`the parameter type ${kind} is not supported`);
  const item = parameterType(items);
  const name = `${kind}<${items}>`;
  const { CelScalar, listType, mapType } = cel();
  return kind === 'list'
    ? { name, celType: listType(item.celType), convert: (value) => toList(value, item) }
    : { name, celType: mapType(CelScalar.STRING, item.celType), convert: (value) => toMap(value, item) };
}

function ifText(convert: (text: string) => CelInput | undefined): ParameterType['convert'] {
  return (value) => (typeof value === 'string' ? convert(value) : undefined);
}

function toInteger(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') return Number.isInteger(value) ? BigInt(value) : undefined;
  const digits = typeof value === 'string' ? INTEGER.exec(value)?.[1] : undefined;
  return digits === undefined ? undefined : BigInt(digits);
}

function toInt(value: unknown): bigint | undefined {
  const integer = toInteger(value);
  return integer !== undefined && BigInt.asIntN(64, integer) === integer ? integer : undefined;
}

function toUint(value: unknown): CelInput | undefined {
  const integer = toInteger(value);
  return integer !== undefined && BigInt.asUintN(64, integer) === integer
    ? cel().celUint(integer)
    : undefined;
}

function toDouble(value: unknown): number | undefined {
  const isNumeric = typeof value === 'bigint' || (typeof value === 'string' && DECIMAL.test(value));
  const number = isNumeric ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

function toDuration(text: string): CelInput | undefined {
  // The library would read an empty text, or a lone sign, as no time at all.
  if (!/\d/.test(text)) return undefined;
  const duration = parseDuration()({ text });
  return cel().isCelError(duration) ? undefined : duration;
}

function toTimestamp(value: unknown): CelInput | undefined {
  const text = dateAsText(value);
  const instant = typeof text === 'string' ? parseInstant(text) : undefined;
  if (!instant) return undefined;
  const { seconds, nanos } = instant;
  return protobuf().create(wellKnown().TimestampSchema, { seconds: BigInt(seconds), nanos });
}

function toList(value: unknown, type: ParameterType): CelInput | undefined {
  if (!isList(value)) return undefined;
  const items = Array.from(value, (item) => type.convert(item));
  return items.every((item) => item !== undefined) ? cel().celList(items) : undefined;
}

function toMap(value: unknown, type: ParameterType): CelInput | undefined {
  if (!isRecord(value)) return undefined;
  const items = new Map<string, CelInput>();
  for (const [key, given] of Object.entries(value)) {
    const item = type.convert(given);
    if (item === undefined) return undefined;
    items.set(key, item);
  }
  return cel().celMap(items);
}
