import type { WebhookServerOptions } from "../options/webhook-server.ts";

/** {@link WebhookServerOptions}, checked and with every default filled in. */
export interface Endpoint {
  name: string;
  namespace: string;
  /** Configurations have no namespace, so their name tells two installations apart. */
  configurationName: string;
  /** The name or IP address that the API server expects in the certificate. */
  host: string;
  origin: string | undefined;
  servicePort: number;
  address: string;
}

export function endpointOf(
  options: { name?: string | undefined; webhookServer?: WebhookServerOptions | undefined },
  defaultNamespace: string,
): Endpoint {
  const { name: operator = "operator", webhookServer: server = {} } = options;
  const { name = `${operator}-webhooks`, namespace = defaultNamespace, servicePort = 443 } = server;
  checkService(name, namespace, servicePort);
  const url = server.url === undefined ? undefined : parseOrigin(server.url);
  return {
    name,
    namespace,
    configurationName: `${name}.${namespace}`,
    host: url?.hostname.replaceAll(/[[\]]/g, "") ?? `${name}.${namespace}.svc`,
    origin: url?.origin,
    servicePort,
    address: server.address ?? defaultAddress(url),
  };
}

/** How the API server calls a path, but for the caBundle. */
export function clientConfigFor(
  { name, namespace, origin, servicePort: port }: Endpoint,
  path: string,
): { url?: string; service?: { name: string; namespace: string; port: number; path: string } } {
  return origin ? { url: origin + path } : { service: { name, namespace, port, path } };
}

function checkService(name: string, namespace: string, servicePort: number): void {
  for (const [option, value] of Object.entries({ name, namespace })) {
    if (/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/.test(value)) continue;
    throw new TypeError(
      `Set webhookServer.${option} to at most 63 lower-case letters, digits and "-", not "${value}"`,
    );
  }
  if (!Number.isInteger(servicePort) || servicePort < 1 || servicePort > 65_535) {
    throw new TypeError("Set webhookServer.servicePort to a whole number from 1 to 65535");
  }
}

function parseOrigin(text: string): URL {
  const url = URL.parse(text);
  if (url?.protocol === "https:" && url.href === `${url.origin}/`) return url;
  throw new TypeError(
    'Set webhookServer.url to https, a host and a port alone, such as "https://127.0.0.1:9443"',
  );
}

function defaultAddress(url: URL | undefined): string {
  const loopback = url && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  return loopback ? `${url.hostname}:${url.port || 443}` : ":9443";
}
