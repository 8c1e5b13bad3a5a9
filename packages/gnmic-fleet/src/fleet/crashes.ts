const LOOP = { crashes: 3, withinMs: 300_000 };

/** What Kubernetes says of a pod's container. */
export interface ContainerFacts {
  /** Whether it is known to have exited. */
  exited: boolean;
  /** Whether it has crashed, and the kubelet waits before it starts another. */
  backingOff?: boolean;
  restarts: number;
}

/** The crashes of the pods of one ordinal. */
export class Crashes {
  /** When the last was first heard of. */
  lastAt = -Infinity;
  /** The latest restarts that have yet to be answered for. */
  restarts: number[] = [];

  /** Takes in news of the same pod. Returns whether its container has been started again. */
  note(before: ContainerFacts, after: ContainerFacts, now: number): boolean {
    const restarted = after.restarts > before.restarts;
    if (!before.exited && (restarted || after.exited)) this.lastAt = now;
    // It may crash again too quickly to be seen running.
    if (restarted && after.exited) this.lastAt = now;
    if (restarted) this.restarts = [...this.restarts.slice(1 - LOOP.crashes), now];
    return restarted;
  }

  isLooping(now: number): boolean {
    return now - (this.restarts.at(-LOOP.crashes) ?? -Infinity) < LOOP.withinMs;
  }

  isRecent(now: number): boolean {
    return now - this.lastAt < LOOP.withinMs;
  }

  forgive(): void {
    this.restarts = [];
  }
}
