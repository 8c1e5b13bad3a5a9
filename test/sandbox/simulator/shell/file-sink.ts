import { closeSync, openSync, writeSync } from "node:fs";
import type { Json } from "../core/decode.ts";
import type { LocalSink, Parcel } from "../core/outputs/servers.ts";
import type { Process } from "../core/process.ts";
import { records } from "./records.ts";

const OPEN_RETRY_MS = 10_000;

/** Appends a line of JSON for each update. What is meant for stdout or stderr is discarded. */
export class FileSink implements LocalSink {
  readonly #process: Process;
  #config: Json = {};
  #file: number | undefined;

  constructor(process: Process) {
    this.#process = process;
  }

  async configure(config: Json): Promise<void> {
    const { filename, "file-type": stream } = config;
    const toFile = typeof filename === "string" && stream !== "stdout" && stream !== "stderr";
    const file = toFile ? await this.#open(filename) : undefined;
    this.close();
    this.#file = file;
    this.#config = config;
  }

  write(parcel: Parcel): void {
    if (this.#file === undefined) return;
    const lines = records(parcel, this.#config, "json").map((record) => `${record}\n`);
    writeSync(this.#file, lines.join("").repeat(parcel.message.times));
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  /** Like gNMIc, it never gives up, and every other change to an output waits behind it. */
  async #open(filename: string): Promise<number> {
    for (;;) {
      try {
        return openSync(filename, "a");
      } catch {
        await new Promise<void>((resolve) => this.#process.after(OPEN_RETRY_MS, resolve));
      }
    }
  }
}
