import { isApiError, Pod, type Client } from "@gnmic-ts/controller-runtime";

/** What the kubelet knows of a pod. Times are RFC 3339. */
export interface PodState {
  ip: string;
  container: { name: string; image: string };
  /** The current run of the container, or the last. */
  run: { id: string; startedAt: string; finishedAt?: string } | undefined;
  restartCount: number;
  ready: boolean;
  /** Whether it stays down, and is not simply being started again. */
  backingOff?: boolean;
  /** Why the container is not running. */
  message: string;
}

export function now(): string {
  return new Date().toISOString().replace(/\.\d+/, "");
}

/** Writes a Pod's status as a kubelet does: every change in order, through any outage. */
export class StatusWriter {
  readonly #client: Client;
  readonly #pod: Pod;
  readonly #startTime = now();
  readonly #since = new Map<string, { status: string; time: string }>();
  readonly #queue: object[] = [];
  #last = "";
  #lastState: object | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(client: Client, pod: Pod) {
    this.#client = client;
    this.#pod = pod;
  }

  write(state: PodState): void {
    const status = this.#render(state);
    if (JSON.stringify(status) === this.#last) return;
    this.#last = JSON.stringify(status);
    if (this.#queue.push(status) === 1) void this.#flush();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retry);
  }

  async #flush(): Promise<void> {
    const { metadata } = this.#pod;
    while (this.#queue.length > 0 && !this.#closed) {
      try {
        const patch = { metadata: { uid: metadata.uid }, status: this.#queue[0] };
        await this.#client.patch(Pod, metadata, patch, { subresource: "status" });
        this.#queue.shift();
      } catch (error) {
        if (this.#closed || isApiError(error, 404)) return;
        this.#retry = setTimeout(() => void this.#flush(), 500);
        return;
      }
    }
  }

  #render({ ip, container, run, restartCount, ready, message, backingOff }: PodState): object {
    const running = run !== undefined && !run.finishedAt;
    if (run?.finishedAt) {
      const { id: containerID, startedAt, finishedAt } = run;
      const terminated = { containerID, startedAt, finishedAt, exitCode: 137, reason: "Error" };
      this.#lastState = { terminated };
    }
    const waiting = {
      reason: run && backingOff ? "CrashLoopBackOff" : "ContainerCreating",
      message,
    };
    return {
      phase: run ? "Running" : "Pending",
      startTime: this.#startTime,
      hostIP: "127.0.0.1",
      ...(run && { podIP: ip, podIPs: [{ ip }] }),
      conditions: [
        this.#condition("PodScheduled", true),
        this.#condition("Initialized", true),
        this.#condition("ContainersReady", ready),
        this.#condition("Ready", ready),
      ],
      containerStatuses: [
        {
          ...container,
          imageID: "",
          containerID: run?.id,
          ready,
          started: running,
          restartCount,
          state: running ? { running: { startedAt: run.startedAt } } : { waiting },
          lastState: this.#lastState,
        },
      ],
    };
  }

  #condition(type: string, holds: boolean): object {
    const status = holds ? "True" : "False";
    if (this.#since.get(type)?.status !== status) this.#since.set(type, { status, time: now() });
    const reason = holds ? undefined : "ContainersNotReady";
    return { type, status, reason, lastTransitionTime: this.#since.get(type)?.time };
  }
}
