import { BatchingOutput, type Outcome, succeeded } from "./batching.ts";

/** It counts events, both as sent and as failed. */
export class OtlpOutput extends BatchingOutput {
  protected get intervalMs(): number {
    return this.setting("interval", 5_000);
  }

  protected get timeoutMs(): number {
    return this.setting("timeout", 10_000);
  }

  protected get batchSize(): number {
    return Number(this.config["batch-size"] ?? 1_000);
  }

  protected posted(outcome: Outcome, events: number): boolean {
    if (succeeded(outcome)) this.meter.add("sent", events);
    else this.meter.add("failed", events, { reason: "send_failed" });
    return false;
  }

  protected override drain(): Promise<void> {
    return this.flush();
  }
}
