// HTTPS_PROXY, HTTP_PROXY and NO_PROXY, with the meanings that they have for kubectl.
import { BlockList, isIP } from "node:net";

/** The proxy for a server, if the environment names one. Loopback never has one. */
export function proxyFor(server: URL, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const setting = (name: string): string => env[name] || env[name.toLowerCase()] || "";
  const isTls = server.protocol === "https:";
  const proxy = setting(isTls ? "HTTPS_PROXY" : "HTTP_PROXY");
  const host = server.hostname.replaceAll(/[[\]]/g, "");
  const port = server.port || (isTls ? "443" : "80");
  const exempt = ["127.0.0.0/8", "::1", ...setting("NO_PROXY").toLowerCase().split(",")];
  if (!proxy || host === "localhost" || exempt.some((it) => exempts(it.trim(), host, port)))
    return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}

function exempts(entry: string, host: string, port: string): boolean {
  if (entry === "*") return true;
  const [, bracketed, bare, onlyPort = port] = /^(?:\[(.+)\]|([^:]+)):(\d+)$/.exec(entry) ?? [];
  const name = bracketed ?? bare ?? entry;
  if (!name || onlyPort !== port) return false;
  if (isIP(host)) return isInRange(host, name);
  // With a leading dot, it is only what lies below the domain.
  const domain = name.replace(/^\*\./, ".");
  return domain.startsWith(".") ? host.endsWith(domain) : `.${host}`.endsWith(`.${domain}`);
}

function isInRange(ip: string, range: string): boolean {
  const [family, most] = isIP(ip) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
  const [network = "", bits = `${most}`] = range.split("/");
  if (isIP(network) !== isIP(ip) || !/^\d+$/.test(bits) || Number(bits) > most) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(ip, family);
}
