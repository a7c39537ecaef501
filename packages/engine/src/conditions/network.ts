import { isIP } from 'node:net';

/** An IP network. An address is a network whose prefix is all of its bits. */
export interface Network {
  readonly width: 32 | 128;
  readonly address: bigint;
  readonly prefix: number;
}

const NETWORK = /^([\da-f:.]{2,45})(?:\/(\d{1,3}))?$/i;
const MAPPED_PREFIX = 96;

/** Parses `address` or `address/prefix`. An IPv4-mapped address counts as IPv4. */
export function parseNetwork(text: string): Network | undefined {
  const [, host = '', bits] = NETWORK.exec(text) ?? [];
  const version = isIP(host);
  const width = version === 4 ? 32 : 128;
  const prefix = bits === undefined ? width : Number(bits);
  if (version === 0 || prefix > width) return undefined;
  if (version === 4) return { width, address: BigInt(parseIPv4(host)), prefix };

  const address = parseIPv6(host);
  if (address >> 32n !== 0xffffn || prefix < MAPPED_PREFIX) return { width, address, prefix };
  return { width: 32, address: address & 0xffffffffn, prefix: prefix - MAPPED_PREFIX };
}

export function containsNetwork(outer: Network, inner: Network): boolean {
  if (outer.width !== inner.width || outer.prefix > inner.prefix) return false;
  return (outer.address ^ inner.address) >> BigInt(outer.width - outer.prefix) === 0n;
}

function parseIPv4(host: string): number {
  return host.split('.').reduce((address, part) => address * 256 + Number(part), 0);
}

function parseIPv6(host: string): bigint {
  const [head = '', tail = ''] = host.split('::').map((half) => half.split(':').map(hexDigits).join(''));
  return BigInt(`0x${head.padEnd(32 - tail.length, '0')}${tail}`);
}

function hexDigits(group: string): string {
  if (group.includes('.')) return parseIPv4(group).toString(16).padStart(8, '0');
  return group === '' ? '' : group.padStart(4, '0');
}
