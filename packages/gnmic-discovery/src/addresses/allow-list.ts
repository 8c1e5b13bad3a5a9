import { isPort } from "../address.ts";
import { dialledIp, parseRange } from "./ip.ts";

const WITH_PORT = /^(?:\[([^\]]+)\]|([^:]+))(?::(\d+))?$/;
const HOST_NAME = /^(\*\.)?\w[\w-]*(\.[\w-]+)*$/;

/** One connection: the host and port of a URL, and an address of that host. */
export interface Dial {
  host: string;
  port: number;
  address: string;
}

/** Reads a list of names, `*.` domains, IPs and ranges, each with an optional port. Empty allows all. */
export function parseAllowList(entries: readonly string[]): (dial: Dial) => boolean {
  const tests = entries.map(parseEntry);
  return (dial) => tests.length === 0 || tests.some((test) => test(dial));
}

function parseEntry(entry: string): (dial: Dial) => boolean {
  const [, bracketed, bare, digits] = WITH_PORT.exec(entry) ?? [];
  const where = bracketed ?? bare ?? entry;
  const [inRange, name] = [parseRange(where), plain(where)];
  // A URL would read a name that ends in a number as an IP.
  const isName = HOST_NAME.test(name) && !/(^|\.)(\d+|0x[\da-f]*)$/.test(name);
  if (!(inRange || isName) || (digits !== undefined && !isPort(Number(digits)))) {
    throw new Error(
      `--discovery-allow cannot take ${JSON.stringify(entry)}: give a host, *.domain, an IP or a range such as 10.0.0.0/8, with an optional :port`,
    );
  }
  return ({ host, port, address }) => {
    if (digits !== undefined && port !== Number(digits)) return false;
    if (inRange) return inRange(dialledIp(address) ?? "");
    return name.startsWith("*.") ? plain(host).endsWith(name.slice(1)) : plain(host) === name;
  };
}

function plain(name: string): string {
  return name.toLowerCase().replace(/\.$/, "");
}
