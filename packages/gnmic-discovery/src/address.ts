import { isIPv4, isIPv6 } from "node:net";

const MAX_ADDRESS_LENGTH = 260;
const HOST_NAME = /^\w[\w-]*(\.[\w-]+)*\.?$/;
const HOST_AND_PORT = /^(?:\[([^\]]+)\]|([^:[\]]+))(?::(\d+))?$/;

/** Where a device listens. */
export interface Endpoint {
  /** An IPv6 address is in brackets. */
  host: string;
  port: number | undefined;
}

/** Reads a host, an IP with or without a prefix length, or either with a port. */
export function parseAddress(text: string): Endpoint | undefined {
  if (text.length > MAX_ADDRESS_LENGTH) return undefined;
  const ipv6 = withoutPrefix(text, 128);
  if (isIPv6(ipv6)) return bracketed(ipv6, undefined);

  const [, inBrackets, bare = "", digits] = HOST_AND_PORT.exec(text) ?? [];
  const port = digits === undefined ? undefined : Number(digits);
  if (inBrackets) return bracketed(withoutPrefix(inBrackets, 128), port);
  const ipv4 = withoutPrefix(bare, 32);
  if (isIPv4(ipv4)) return { host: ipv4, port };
  // Digits and dots alone are a mistyped IP, which must not be looked up as a name.
  return HOST_NAME.test(bare) && /[^\d.]/.test(bare) ? { host: bare, port } : undefined;
}

export function isPort(port: number): boolean {
  return Number.isInteger(port) && port >= 1 && port <= 65_535;
}

function bracketed(ip: string, port: number | undefined): Endpoint | undefined {
  return isIPv6(ip) && !/%.*:/.test(ip) ? { host: `[${ip}]`, port } : undefined;
}

function withoutPrefix(text: string, longest: number): string {
  return text.replace(/\/(\d{1,3})$/, (suffix, bits) => (Number(bits) <= longest ? "" : suffix));
}
