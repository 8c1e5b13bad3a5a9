import { Output } from "./output.ts";
import type { LocalSink, Parcel } from "./servers.ts";

/** An output that no server can hold up: `file`, `prometheus`, `udp`, `snmp` and the like. */
export class LocalOutput extends Output {
  #sink: LocalSink | undefined;

  protected async open(): Promise<void> {
    this.#sink = this.servers.local?.(this.type, this.process);
    await this.#sink?.configure(this.config);
  }

  protected override async edited(): Promise<void> {
    await this.#sink?.configure(this.config);
  }

  protected take(parcel: Parcel): void {
    const { filename, "file-type": stream } = this.config;
    const labels = { file_name: (filename as string) ?? `/dev/${(stream as string) ?? "stdout"}` };
    this.meter.add("received", parcel.message.times, labels);
    this.meter.add("sent", this.records(parcel, labels), { ...labels, trap_index: "0" });
    this.#sink?.write(parcel);
    this.delivered.add(parcel);
  }

  protected release(): void {
    this.#sink?.close();
  }
}
