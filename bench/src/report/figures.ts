export interface Table {
  caption: string;
  head: string[];
  rows: string[][];
}

/** A measured value, with the bound that it must keep and the one that it aims for. */
export interface Target {
  what: string;
  value: number;
  bound: 'at least' | 'at most';
  must: number;
  aim?: number;
  unit: '×' | '%' | ' B' | ' KB' | ' ms' | '';
}

/** One contender's cost of a check, by the number of policies. */
export interface Series {
  label: string;
  points: { policies: number; ns: number }[];
}

export interface Figures {
  tables: Table[];
  targets: Target[];
  chart?: Series[];
}

export const count = (value: number): string => value.toLocaleString('en-US');
export const rounded = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const megabytes = (bytes: number): string => `${rounded(bytes / 2 ** 20)} MB`;

export function duration(ns: number): string {
  const short = Number(ns.toPrecision(3));
  if (short >= 1e9) return `${rounded(short / 1e9)} s`;
  if (short >= 1e6) return `${rounded(short / 1e6)} ms`;
  return short >= 1e3 ? `${rounded(short / 1e3)} µs` : `${rounded(short)} ns`;
}

export function atMostTimes(what: string, value: number, must: number, aim?: number): Target {
  return { what, value, bound: 'at most', must, aim, unit: '×' };
}

export function atLeastTimes(what: string, value: number, must: number, aim?: number): Target {
  return { what, value, bound: 'at least', must, aim, unit: '×' };
}

export function verdictOf({ value, bound, must, aim }: Target): 'MISSED' | 'met' | 'aim met' {
  const keeps = (limit: number): boolean => (bound === 'at most' ? value <= limit : value >= limit);
  if (!keeps(must)) return 'MISSED';
  return aim !== undefined && keeps(aim) ? 'aim met' : 'met';
}
