import { Output } from "./output.ts";
import type { Link, Parcel } from "./servers.ts";

const HANDSHAKE_TIMEOUT_MS = 2_000;

/** An output that keeps a connection to its server, and dials until it has one. */
export abstract class ConnectedOutput extends Output {
  #link: Link | undefined;
  #connected = false;
  #cancelTimer: (() => void) | undefined;

  protected get connected(): boolean {
    return this.#connected;
  }

  protected abstract get retryMs(): number;
  protected dialFailed(): void {}

  /** The server has closed a connection that worked. */
  protected lost(): void {
    this.dialLater();
  }

  protected reconnected(): void {
    this.resume();
  }

  protected open(): void {
    const ifCurrent = (task: () => void): void =>
      this.process.run(() => {
        if (this.#link !== link) return;
        this.process.catchUp();
        task();
      });
    const link = this.servers.connect(this, {
      ready: () => ifCurrent(() => this.#ready()),
      closed: () => ifCurrent(() => this.#closed()),
    });
    this.#link = link;
    this.#cancelTimer = this.after(HANDSHAKE_TIMEOUT_MS, () => this.#closed());
  }

  protected dialLater(): void {
    this.#cancelTimer = this.after(this.retryMs, () => this.open());
  }

  protected send(parcel: Parcel, subject = ""): void {
    if (this.#link?.write(parcel, subject)) this.delivered.add(parcel);
  }

  protected release(): void {
    this.#cancelTimer?.();
    this.#link?.close();
    this.#link = undefined;
    this.#connected = false;
  }

  #ready(): void {
    this.#cancelTimer?.();
    this.#connected = true;
    this.reconnected();
  }

  #closed(): void {
    const worked = this.#connected;
    this.release();
    if (worked) return this.lost();
    this.dialFailed();
    this.dialLater();
  }
}
