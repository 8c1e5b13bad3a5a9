import { lookup as systemLookup, type LookupAddress, type LookupAllOptions } from "node:dns";
import { BlockList, isIP, type LookupFunction } from "node:net";

// A BlockList matches IPv4-mapped IPv6 addresses against its IPv4 rules.
const LINK_LOCAL = new BlockList();
LINK_LOCAL.addSubnet("169.254.0.0", 16, "ipv4");
LINK_LOCAL.addSubnet("fe80::", 10, "ipv6");
// 169.254/16 as IPv6 can carry it: IPv4-compatible, translated, behind NAT64, and 6to4.
for (const prefix of ["::", "::ffff:0:", "64:ff9b::"]) {
  LINK_LOCAL.addSubnet(`${prefix}a9fe:0`, 112, "ipv6");
}
LINK_LOCAL.addSubnet("2002:a9fe::", 32, "ipv6");
// EC2 serves its link-local services here too.
LINK_LOCAL.addSubnet("fd00:ec2::", 112, "ipv6");

/** Whether this is a link-local IP, where a cloud hands out the credentials of the node. */
export function isLinkLocal(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, "").replace(/%.*/, "");
  const family = isIP(address);
  return family !== 0 && LINK_LOCAL.check(address, family === 4 ? "ipv4" : "ipv6");
}

/** Says which addresses are not dialled: with text that says why, or true for a link-local one. */
export type AddressCheck = (address: string) => boolean | string | undefined;

/** The error for the first of these addresses that is refused. */
function refusalOf(
  addresses: readonly string[],
  refuses: AddressCheck,
): RefusedAddress | undefined {
  for (const address of addresses) {
    const verdict = refuses(address);
    if (verdict) return new RefusedAddress(address, verdict === true ? undefined : verdict);
  }
  return undefined;
}

export class RefusedAddress extends Error {
  override readonly name = "RefusedAddress";

  constructor(address: string, objection?: string) {
    super(objection ?? `${address} is a link-local address, which is refused`);
  }
}

type LookupAll = (
  hostname: string,
  options: LookupAllOptions,
  callback: (error: Error | null, addresses: LookupAddress[]) => void,
) => void;

/**
 * A lookup for a socket, which fails if any of a name's addresses is refused. The socket dials what
 * it returns, so a name cannot change its address between the check and the connection.
 */
export function checkedLookup(
  refuses: AddressCheck,
  lookup: LookupAll = systemLookup,
): LookupFunction {
  return (hostname, options, done) => {
    lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return done(error, []);
      const refusal = refusalOf(
        addresses.map(({ address }) => address),
        refuses,
      );
      if (refusal) done(refusal, []);
      else if (options.all) done(null, addresses);
      else done(null, addresses[0]?.address ?? "", addresses[0]?.family);
    });
  };
}
