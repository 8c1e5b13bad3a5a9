import type { RequestOptions } from "node:https";
import type { ConnectionOptions } from "node:tls";
import type { Clock } from "../time/clock.ts";
import type { ExecCredential } from "./exec-plugin.ts";
import type { Access } from "./kube-config.ts";

/** What proves who we are, and who the server is. */
export interface Identity {
  headers: Record<string, string | string[]>;
  tls: Pick<ConnectionOptions, "ca" | "cert" | "key" | "servername" | "rejectUnauthorized">;
}

const REREAD_AFTER_MS = 10_000;

/** The current credentials of a kubeconfig. However many ask, one read runs at a time. */
export class Credentials {
  readonly #access: Access;
  readonly #clock: Clock;
  #current: { identity: Identity; readAt: number } | undefined;
  #reading: Promise<Identity> | undefined;

  constructor(access: Access, clock: Clock) {
    this.#access = access;
    this.#clock = clock;
  }

  /** Whether getting them may wait for a person. */
  get prompts(): boolean {
    return this.#access.plugin?.prompts ?? false;
  }

  get(): Promise<Identity> {
    const current = this.#current;
    if (current && this.#clock.now() - current.readAt < REREAD_AFTER_MS) {
      return Promise.resolve(current.identity);
    }
    return (this.#reading ??= this.#read().finally(() => (this.#reading = undefined)));
  }

  /** The server refused this identity: the next `get` goes back to the file or the plugin. */
  reject(identity: Identity): void {
    if (this.#current?.identity !== identity) return;
    this.#current = undefined;
    this.#access.plugin?.forget();
    // The library has no public way to forget a token, and a new KubeConfig would lose the
    // caller's plugin policy and authenticators.
    const { authenticators } = this.#access.config as unknown as { authenticators: object[] };
    for (const authenticator of authenticators) {
      if ("tokenCache" in authenticator) authenticator.tokenCache = {};
      if ("lastRead" in authenticator) authenticator.lastRead = null;
    }
  }

  async #read(): Promise<Identity> {
    const options: RequestOptions = { headers: {} };
    const { config, plugin, impersonation } = this.#access;
    let issued: ExecCredential | undefined;
    try {
      await config.applyToHTTPSOptions(options);
      issued = await plugin?.credential();
    } catch (error) {
      // A parser's message would quote the plugin's output, which holds the token.
      const reason =
        error instanceof SyntaxError ? "the plugin printed no JSON" : (error as Error).message;
      throw new Error(`cannot get credentials: ${reason.trim()}`);
    }
    const headers: Identity["headers"] = { ...impersonation };
    if (issued?.token) headers.authorization = `Bearer ${issued.token}`;
    for (const [name, value] of Object.entries(options.headers ?? {})) {
      headers[name.toLowerCase()] = String(value).trim();
    }
    if (options.auth) {
      headers.authorization ??= `Basic ${Buffer.from(options.auth).toString("base64")}`;
    }
    const { ca, servername, rejectUnauthorized = true } = options;
    const { clientCertificateData: cert = options.cert, clientKeyData: key = options.key } =
      issued ?? {};
    const tls = { ca, cert, key, rejectUnauthorized, ...(servername && { servername }) };
    const identity = { headers, tls };
    this.#current = { identity, readAt: this.#clock.now() };
    return identity;
  }
}
