import { BatchingOutput, type Outcome, succeeded } from "./batching.ts";

const HEALTH_RETRY_MS = 2_000;
const RETRY_BUFFER_POINTS = 50_000;

/** It has no counters. It keeps what it could not write, and flushes when it is deleted. */
export class InfluxOutput extends BatchingOutput {
  protected get intervalMs(): number {
    return this.setting("flush-timer", 10_000);
  }

  protected get timeoutMs(): number {
    return 20_000;
  }

  protected get batchSize(): number {
    return Number(this.config["batch-size"] ?? 1_000);
  }

  protected override async open(): Promise<void> {
    if (this.setting("health-check-period", 0) > 0) {
      while (!succeeded(await this.request([]))) await this.sleep(HEALTH_RETRY_MS);
    }
    await super.open();
  }

  protected posted(outcome: Outcome, points: number): boolean {
    const passing = typeof outcome !== "number" || outcome >= 429;
    return passing && points < RETRY_BUFFER_POINTS;
  }

  protected override drain(): Promise<void> {
    return this.flush();
  }
}
