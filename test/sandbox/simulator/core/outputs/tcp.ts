import { ConnectedOutput } from "./connected.ts";
import type { Parcel } from "./servers.ts";

const MAX_RETRIES = 3;

/** With no connection, each write waits until there is one: for ever, if the output is deleted. */
export class TcpOutput extends ConnectedOutput {
  /** The server has gone, and only a write will show that. */
  #unaware = false;
  /** The message whose write failed, and how often it has been retried. */
  #pending: { parcel: Parcel; retries: number } | undefined;

  override get blocked(): boolean {
    return !this.connected && !this.#unaware;
  }

  protected get retryMs(): number {
    return this.setting("retry-interval", 2_000);
  }

  protected take(parcel: Parcel): void {
    if (this.records(parcel, {}) === 0) return;
    if (!this.#unaware) return this.send(parcel);
    this.#unaware = false;
    this.#pending = { parcel, retries: 0 };
    this.meter.add("failed", 1, { reason: "write" });
    this.dialLater();
  }

  protected override lost(): void {
    this.#unaware = true;
    this.#awaitWrite();
  }

  protected override dialFailed(): void {
    this.meter.add("failed", 1, { reason: "dial" });
    if (!this.#pending || ++this.#pending.retries < MAX_RETRIES) return;
    this.#pending = undefined;
    this.meter.add("dropped", 1, { reason: "max_retries" });
  }

  protected override reconnected(): void {
    if (this.#pending) this.send(this.#pending.parcel);
    this.#pending = undefined;
    this.resume();
  }

  /** A timer takes in the samples of lagging devices, which would otherwise come too late. */
  #awaitWrite(): void {
    if (this.#unaware) this.after(this.retryMs, () => this.#awaitWrite());
  }
}
