import { request } from "node:https";
import { text as textOf } from "node:stream/consumers";
import { connect } from "node:tls";
import { World } from "../controller/site.fixture.ts";
import { Secret, type Class, type OperatorOptions } from "../index.ts";
import { freePort } from "../testing/index.ts";
import { CONFIGURATIONS } from "./configuration.ts";
import { parseCertificates } from "../pki/identity.ts";

export const SECRET = { namespace: "default", name: "demo-webhooks" };
export const CONFIGURATION = { name: "demo-webhooks.default" };

/** The certificate and the authority that a server on loopback shows. */
export function shownAt(port: number) {
  return new Promise<{ leaf: string; authority: string; expires: number }>((resolve, reject) => {
    // The caller judges the certificate, by a clock that need not be the real one.
    const socket = connect({ host: "127.0.0.1", port, rejectUnauthorized: false }, () => {
      const { fingerprint256: leaf, issuerCertificate, valid_to } = socket.getPeerCertificate(true);
      socket.end();
      resolve({ leaf, authority: issuerCertificate.fingerprint256, expires: Date.parse(valid_to) });
    }).on("error", reject);
  });
}

export const fingerprints = (base64 = "") =>
  parseCertificates(atob(base64)).map((it) => it.fingerprint256);

/** A world whose operators serve webhooks on loopback. */
export class WebhookWorld extends World {
  async replica(webhooks: Class[], options: Partial<OperatorOptions> = {}) {
    const port = await freePort();
    const webhookServer = { address: `127.0.0.1:${port}`, ...options.webhookServer };
    const settings = { webhooks, healthAddress: "127.0.0.1:0", ...options, webhookServer };
    const operator = this.operator([...(options.controllers ?? [])], settings);
    const started = operator.start();
    started.catch(() => {});
    const readyz = async () =>
      (await fetch(`http://127.0.0.1:${operator.healthPort}/readyz`)).text();
    return { operator, port, started, readyz };
  }

  async leader(webhooks: Class[], options?: Partial<OperatorOptions>) {
    const replica = await this.replica(webhooks, options);
    await replica.started;
    return replica;
  }

  secret() {
    return this.client.get(Secret, SECRET);
  }

  async registered(type: keyof typeof CONFIGURATIONS = "Validating") {
    return (await this.client.get(CONFIGURATIONS[type], CONFIGURATION))?.webhooks;
  }
}

/** Sends a body; one of several chunks has no stated length. */
export function send(port: number, path: string, chunks: string[], options: object = {}) {
  const headers = { "content-type": "application/json" };
  const to = { host: "127.0.0.1", port, path, method: "POST", headers, rejectUnauthorized: false };
  return new Promise<{ code?: number; text: string }>((resolve, reject) => {
    const sent = request({ ...to, ...options }, (response) => {
      textOf(response).then((text) => resolve({ code: response.statusCode, text }), reject);
    }).on("error", reject);
    for (const chunk of chunks.slice(0, -1)) sent.write(chunk);
    sent.end(chunks.at(-1));
  });
}
