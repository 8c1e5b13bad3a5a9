import { BlockList, isIP, isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";

/** The prefixes under which IPv6 carries an IPv4 address: mapped, translated, NAT64 and compatible. */
const CARRIERS = /^(?:::ffff:|::ffff:0:|64:ff9b::|::)([\da-f]{1,4}):([\da-f]{1,4})$/;
const SIX_TO_FOUR = /^2002:([\da-f]{1,4}):([\da-f]{0,4})/;

/** An IP in one spelling, as the address that a socket would reach. Undefined for a name. */
export function dialledIp(host: string): string | undefined {
  const ip = host.replace(/^\[|\]$/g, "").replace(/%.*/, "");
  if (!isIP(ip)) return undefined;
  // To dial no address is to dial this machine.
  if (isIPv4(ip)) return ip === "0.0.0.0" ? "127.0.0.1" : ip;
  const short = new URL(`http://[${ip}]`).hostname.slice(1, -1);
  if (short === "::") return "::1";
  return (short.startsWith("::ffff:") && short.split(":").length === 5 && carried(short)) || short;
}

/** The address, and the IPv4 one that a gateway may turn it into. */
export function formsOf(host: string): string[] {
  const ip = dialledIp(host);
  return ip === undefined ? [] : [ip, carried(ip) ?? []].flat();
}

/** Whether an address, as `dialledIp` spells it, is one of this machine or pod. */
export function isLocal(ip: string): boolean {
  if (ip === "::1" || ip.startsWith("127.")) return true;
  const interfaces = Object.values(networkInterfaces()).flat();
  return interfaces.some((one) => one && dialledIp(one.address) === ip);
}

/** A test of whether an IP is in a range such as 10.0.0.0/8, or undefined if that is none. */
export function parseRange(text: string): ((ip: string) => boolean) | undefined {
  const [, network = "", digits] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  if (!isIP(network)) return undefined;
  const [family, longest] = isIPv4(network) ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const bits = Number(digits ?? longest);
  if (bits > longest) return undefined;
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  // A BlockList alone would find all of IPv4 in ::/0.
  return (ip) => isIP(ip) === isIP(network) && range.check(ip, family);
}

function carried(ipv6: string): string | undefined {
  const groups = (CARRIERS.exec(ipv6) ?? SIX_TO_FOUR.exec(ipv6))?.slice(1);
  const numbers = groups?.map((group) => parseInt(group || "0", 16));
  return numbers && dialledIp(numbers.flatMap((group) => [group >> 8, group & 255]).join("."));
}
