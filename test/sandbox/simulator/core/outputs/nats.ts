import type { Json } from "../decode.ts";
import type { Message } from "../target.ts";
import { ConnectedOutput } from "./connected.ts";
import type { Parcel } from "./servers.ts";

/** `nats` and `jetstream`. With no connection, each write waits for `write-timeout` and is lost. */
export class NatsOutput extends ConnectedOutput {
  /** What the client holds, and has counted as sent, until it has a connection again. */
  #buffered: Parcel[] = [];
  #buffering = false;

  override get blocked(): boolean {
    return !this.connected && !this.#buffering;
  }

  protected get retryMs(): number {
    return this.setting("connect-time-wait", 2_000);
  }

  protected override get patienceMs(): number {
    return this.setting("write-timeout", 5_000);
  }

  protected take(parcel: Parcel): void {
    const labels = { publisher_id: `${this.meter.name}-0`, subject: this.#subject(parcel.message) };
    const records = this.records(parcel, labels);
    if (records === 0) return;
    this.meter.add("sent", records, labels);
    if (this.connected) this.send(parcel, labels.subject);
    else this.#buffered.push(parcel);
  }

  protected override expired({ times }: Message): void {
    this.meter.add("failed", times, { reason: "timeout" });
  }

  /** The client buffers only until it first dials again: it holds its lock until that succeeds. */
  protected override lost(): void {
    this.#buffering = this.type === "nats";
    this.dialLater();
  }

  protected override dialFailed(): void {
    this.#buffering = false;
  }

  protected override reconnected(): void {
    this.#buffering = false;
    for (const parcel of this.#buffered.splice(0)) this.send(parcel, this.#subject(parcel.message));
    this.resume();
  }

  /** The workers that a new address needs are stopped along with the old ones. */
  protected override edited(before: Json): void {
    const moved = ["address", "username", "password"].some((it) => before[it] !== this.config[it]);
    if (!moved) return;
    this.#buffering = false;
    this.release();
    if (this.type === "jetstream") this.open();
  }

  protected override async drain(): Promise<void> {
    if (this.blocked) await this.sleep(this.retryMs);
  }

  #subject({ source, subscription }: Message): string {
    const {
      stream,
      subject = "telemetry",
      "subject-prefix": prefix,
    } = this.config as Record<string, string | undefined>;
    if (stream) return `${stream}.${subject}`;
    const name = prefix ? `${prefix}.${source.replaceAll(".", "-")}.${subscription}` : subject;
    return name.replaceAll(" ", "_");
  }
}
