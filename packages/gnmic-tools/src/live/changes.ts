import { setTimeout as sleep } from "node:timers/promises";
import { operatorWarnings } from "./health.ts";
import type { LiveCopy } from "./live-copy.ts";

const LEAST_PAUSE_MS = 250;

/**
 * Yields at once, and then whenever a report could read differently. Each pause is several times
 * as long as the last report took, so that a large fleet does not keep a core busy.
 */
export async function* changesOf(
  copy: LiveCopy,
  signal: AbortSignal,
  more?: () => unknown,
): AsyncGenerator<void> {
  let last: string | undefined;
  while (!signal.aborted) {
    const startedAt = performance.now();
    const state = JSON.stringify([
      copy.revision,
      copy.loss?.since,
      await operatorWarnings(copy.reader),
      more?.(),
    ]);
    if (state !== last) yield;
    last = state;
    const pause = Math.max(LEAST_PAUSE_MS, 4 * (performance.now() - startedAt));
    await sleep(pause, undefined, { signal }).catch(() => {});
  }
}
