import { ConnectedOutput } from "./connected.ts";
import type { Parcel } from "./servers.ts";

/** With no broker, each message fails and holds nothing up. */
export class KafkaOutput extends ConnectedOutput {
  #dialled = false;

  override get blocked(): boolean {
    return !this.#dialled;
  }

  protected get retryMs(): number {
    return 1_000;
  }

  protected override get patienceMs(): number {
    return 5_000;
  }

  protected take(parcel: Parcel): void {
    const labels = { producer_id: `${this.meter.name}-0` };
    const records = this.records(parcel, labels);
    if (!this.connected)
      return this.meter.add("failed", records, { ...labels, reason: "send_error" });
    this.meter.add("sent", records, labels);
    this.send(parcel);
  }

  protected override dialFailed(): void {
    this.reconnected();
  }

  protected override reconnected(): void {
    this.#dialled = true;
    this.resume();
  }

  protected override edited(): void {
    this.#dialled = false;
    this.release();
    this.open();
  }
}
