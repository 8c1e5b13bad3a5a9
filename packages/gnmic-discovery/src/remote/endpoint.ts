import { unescape } from "node:querystring";
import { Stalled } from "@gnmic-ts/controller-runtime";
import type { HttpAuth, InventoryTLS } from "@gnmic-ts/gnmic-api";
import type { Endpoint, TlsSettings } from "./origin.ts";
import { configMapValue, secretToken, secretValue, type Reader } from "./references.ts";

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -~]*$/;
/** These belong to the connection, which is ours. */
const RESERVED = /^(connection|content-length|expect|keep-alive|transfer-encoding|upgrade)$/;

/** What a source says of its server. */
export interface Access {
  url: string;
  /** Of two whose names differ only in case, the later is sent. */
  headers?: Readonly<Record<string, string>> | undefined;
  auth?: HttpAuth | undefined;
  tls?: InventoryTLS | undefined;
}

/** Checks a source's settings, and reads the Secrets and ConfigMaps that they refer to. */
export async function resolveEndpoint(access: Access, reader: Reader): Promise<Endpoint> {
  const url = URL.parse(access.url);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Stalled("InvalidSpec", "The url is not a valid http:// or https:// URL");
  }
  const login =
    url.username || url.password ? basic(unescape(url.username), unescape(url.password)) : {};
  const auth = await authHeader(access.auth ?? {}, reader);
  const layers = [login, access.headers ?? {}, auth];
  return {
    url: Object.assign(url, { username: "", password: "" }),
    headers: Object.fromEntries(layers.flatMap((layer) => Object.entries(layer).map(checked))),
    tls: await tlsSettings(access.tls ?? {}, reader),
    secrets: Object.values(auth).flatMap(secretsIn),
  };
}

/** A header's value less its scheme and, of a login, also the password. */
function secretsIn(header: string): string[] {
  const value = header.replace(/^\w+ +/, "");
  if (!header.startsWith("Basic ")) return [value];
  return [
    value,
    Buffer.from(value, "base64")
      .toString()
      .replace(/^[^:]*:/, ""),
  ];
}

function checked([given, value]: [string, string]): [string, string] {
  // A whole header line may have been put in place of the name, so that is not quoted.
  if (!HEADER_NAME.test(given)) throw new Stalled("InvalidSpec", "A header's name is not valid");
  const name = given.toLowerCase();
  if (RESERVED.test(name)) throw new Stalled("InvalidSpec", `Header ${given} cannot be set`);
  if (HEADER_VALUE.test(value.trim())) return [name, value.trim()];
  throw new Stalled("InvalidSpec", `Header ${given} has a line break or a character outside ASCII`);
}

async function authHeader(auth: HttpAuth, reader: Reader): Promise<Record<string, string>> {
  if (auth.header) return { [auth.header.name]: await secretToken(reader, auth.header.secretRef) };
  if (auth.token) {
    return {
      authorization: `${auth.token.scheme} ${await secretToken(reader, auth.token.secretRef)}`,
    };
  }
  if (!auth.basic) return {};
  const {
    secretRef: { name },
    usernameKey,
    passwordKey,
  } = auth.basic;
  return basic(
    await secretValue(reader, { name, key: usernameKey }),
    await secretValue(reader, { name, key: passwordKey }),
  );
}

function basic(username: string, password: string): Record<string, string> {
  return { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` };
}

async function tlsSettings(tls: InventoryTLS, reader: Reader): Promise<TlsSettings> {
  const { insecureSkipVerify, caBundleRef, clientCertRef } = tls;
  const ca = caBundleRef && (await configMapValue(reader, caBundleRef));
  // Node would take an empty bundle to mean the system's roots.
  if (caBundleRef && !ca?.includes("CERTIFICATE-----")) {
    const { name, key } = caBundleRef;
    throw new Stalled("InvalidSpec", `Key ${key} of ConfigMap ${name} holds no PEM certificate`);
  }
  if (!clientCertRef) return { insecureSkipVerify, ca };
  const { name } = clientCertRef;
  const cert = await secretValue(reader, { name, key: "tls.crt" });
  const key = await secretValue(reader, { name, key: "tls.key" });
  return { insecureSkipVerify, ca, cert, key };
}
