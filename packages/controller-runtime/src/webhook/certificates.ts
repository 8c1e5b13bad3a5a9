import { isDeepStrictEqual } from "node:util";
import type { Services } from "../controller/services.ts";
import { Secret } from "../resource/builtin.ts";
import type { Endpoint } from "./endpoint.ts";
import { isValid, type Identity } from "../pki/identity.ts";
import { readKeyring, renew, writeKeyring, type Keyring } from "./keyring.ts";
import type { Trust } from "./registration.ts";

/** How long a new authority is in the configurations before it is used, so every API server has it. */
export const SETTLE_MS = 60_000;

/**
 * Keeps one replica's certificate, the Secret and the configurations in step. No replica is ever
 * distrusted, because of three rules:
 *
 * 1. An authority goes first into the Secret, then into the configurations, and only then into use.
 * 2. Every write is conditional, and the configurations are read before the Secret. So the loser
 *    of a race starts again, and no caBundle is replaced by an older one.
 * 3. An authority stays in the caBundle until it expires.
 */
export class Certificates {
  #keyring: Keyring = readKeyring();
  #serving: Identity | undefined;
  /** The newest identity, and since when the configurations have trusted it without a break. */
  #trusted: { cert: string; since: number } | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly registrations: readonly Trust[],
    private readonly present: (identity: Identity) => void,
    private readonly services: Pick<Services, "client" | "clock" | "logger" | "signal">,
  ) {}

  /** Why the API server would refuse this replica, if it would. */
  get problem(): string | undefined {
    if (!this.#isValid(this.#serving)) return "no valid certificate";
    return this.#isTrusted(this.#serving) ? undefined : "the API server lacks their authority";
  }

  /** When a waiting certificate may come into use. */
  get switchAt(): number | undefined {
    const trusted = this.#trusted;
    return trusted && trusted.cert !== this.#serving?.cert ? trusted.since + SETTLE_MS : undefined;
  }

  /** One round of reading and repair. Returns whether it wrote anything. */
  async sync(leads: boolean): Promise<boolean> {
    const { client, signal } = this.services;
    const { namespace, name } = this.endpoint;
    for (const registration of this.registrations) await registration.read();
    const secret = await client.get(Secret, { namespace, name }, { signal });
    this.#keyring = readKeyring(secret?.data);
    this.#noteTrust();
    try {
      let wrote = await this.#store(secret);
      for (const registration of this.registrations) {
        wrote = (await registration.repair(this.#keyring.authorities, leads)) || wrote;
      }
      return wrote;
    } finally {
      this.#noteTrust();
      this.#choose();
    }
  }

  async #store(secret: Secret | undefined): Promise<boolean> {
    const { client, clock, logger, signal } = this.services;
    const { namespace, name, host } = this.endpoint;
    const registered = this.registrations.flatMap(({ bundles }) => bundles.flat());
    const situation = { host, now: clock.now(), serving: this.#serving, registered };
    const keyring = await renew(this.#keyring, situation);
    const data = writeKeyring(keyring);
    if (isDeepStrictEqual(data, writeKeyring(this.#keyring))) return false;
    const blank = { apiVersion: "v1", kind: "Secret", metadata: { namespace, name } };
    await (secret
      ? client.update(Secret, { ...secret, data }, { signal })
      : client.create(Secret, { ...blank, type: "kubernetes.io/tls", data }, { signal }));
    if (keyring.newest !== this.#keyring.newest) {
      const expires = keyring.newest?.leaf.validToDate.toISOString();
      logger.info("Issued a certificate for the webhooks", { host, expires });
    }
    this.#keyring = keyring;
    return true;
  }

  #noteTrust(): void {
    const { newest } = this.#keyring;
    if (!this.#isValid(newest) || !this.#isTrusted(newest)) this.#trusted = undefined;
    else if (this.#trusted?.cert !== newest.cert) {
      this.#trusted = { cert: newest.cert, since: this.services.clock.now() };
    }
  }

  #choose(): void {
    const { newest, previous } = this.#keyring;
    const settled = this.#trusted && this.services.clock.now() >= this.#trusted.since + SETTLE_MS;
    const preferred = settled ? [newest] : [this.#serving, previous, newest];
    const chosen = preferred.find((identity) => this.#isValid(identity));
    if (!chosen || chosen.cert === this.#serving?.cert) return;
    this.present(chosen);
    this.#serving = chosen;
  }

  #isValid(identity: Identity | undefined): identity is Identity {
    return !!identity && isValid(identity, this.endpoint.host, this.services.clock.now());
  }

  #isTrusted({ authority }: Identity): boolean {
    return this.registrations
      .flatMap(({ bundles }) => bundles)
      .every((bundle) => bundle.some((it) => it.fingerprint256 === authority.fingerprint256));
  }
}
