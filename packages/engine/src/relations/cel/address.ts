// OpenFGA's type `ipaddress`, and its functions.

import type { CelFunc, CelType } from '@bufbuild/cel';
import type { SourceContext } from '@bufbuild/protobuf/wkt';
import { containsNetwork, parseNetwork } from '../../conditions/network.js';
import { cel, protobuf, wellKnown } from './library.js';

/** The library's only way to add a type is a protobuf message, so an address is a message with one text field. */
export function addressType(): CelType {
  return cel().objectType(wellKnown().SourceContextSchema);
}

/** Two spellings of one address give equal messages. */
export function toAddress(text: string): SourceContext | undefined {
  const network = text.includes('/') ? undefined : parseNetwork(text);
  const fileName = network && `${network.width} ${network.address}`;
  return fileName ? protobuf().create(wellKnown().SourceContextSchema, { fileName }) : undefined;
}

export function addressFunctions(): CelFunc[] {
  const { celFunc, celMethod, objectType, CelScalar } = cel();
  const { BOOL, STRING } = CelScalar;
  const ADDRESS = objectType(wellKnown().SourceContextSchema);
  return [
    celFunc('ipaddress', [STRING], ADDRESS, (text) => toAddress(text) ?? fail('not an IP address')),
    celMethod('in_cidr', ADDRESS, [STRING], BOOL, function (cidr) {
      const outer = (cidr.includes('/') ? parseNetwork(cidr) : undefined) ?? fail('not a CIDR range');
      const [bits, address = ''] = this.message.fileName.split(' ');
      const width = bits === '32' ? 32 : 128;
      return containsNetwork(outer, { width, address: BigInt(address), prefix: width });
    }),
  ];
}

function fail(problem: string): never {
  throw new Error(problem);
}
