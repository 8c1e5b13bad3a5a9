import type { X509Certificate } from "node:crypto";
import { canonical } from "../json.ts";
import type { Services } from "../controller/services.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import type { Configuration, Entry } from "./configuration.ts";
import { parseCertificates, toPem } from "../pki/identity.ts";

/** An object from which the API server learns whom to trust. */
export type Trust = Pick<Registration, "bundles" | "read" | "repair">;

/** One webhook configuration: what it should hold, and what it held when last seen. */
export class Registration {
  #live: Configuration | undefined;
  /** Our last write and its reply, which differ where the API server tidies or adds a default. */
  #last: { sent: string; stored: string } | undefined;

  constructor(
    readonly kind: Kind<Configuration>,
    readonly name: string,
    /** With none, the configuration should not exist. */
    readonly entries: readonly Entry[],
    private readonly services: Pick<Services, "client" | "logger" | "signal">,
  ) {}

  /** The authorities of each webhook that we serve. */
  get bundles(): X509Certificate[][] {
    return (this.entries.length > 0 ? (this.#live?.webhooks ?? []) : []).map(({ clientConfig }) =>
      parseCertificates(atob(clientConfig.caBundle ?? "")),
    );
  }

  async read(): Promise<void> {
    const { client, signal } = this.services;
    this.#live = await client.get(this.kind, { name: this.name }, { signal });
  }

  /**
   * Puts right what `read` found, or fails with a conflict. A standby corrects only the caBundle: it
   * may be another version of the operator than the leader, with other webhooks.
   */
  async repair(authorities: readonly X509Certificate[], leads: boolean): Promise<boolean> {
    if (this.entries.length === 0) return leads && this.#remove();
    const caBundle = btoa(toPem(authorities));
    const present = this.#live?.webhooks ?? [];
    const webhooks = (leads ? this.entries : present).map((entry) => ({
      ...entry,
      clientConfig: { ...entry.clientConfig, caBundle },
    }));
    const sent = canonical(webhooks);
    if (canonical(present) === (sent === this.#last?.sent ? this.#last.stored : sent)) return false;

    const { client, logger, signal } = this.services;
    const { apiVersion, kind } = kindInfo(this.kind);
    const { name } = this;
    this.#live = await (this.#live
      ? client.update(this.kind, { ...this.#live, webhooks }, { signal })
      : client.create(this.kind, { apiVersion, kind, metadata: { name }, webhooks }, { signal }));
    this.#last = { sent, stored: canonical(this.#live.webhooks) };
    logger.info("Registered the webhooks", { kind, name });
    return true;
  }

  async #remove(): Promise<boolean> {
    if (!this.#live) return false;
    const { client, signal } = this.services;
    return client.delete(this.kind, { name: this.name }, { signal });
  }
}
