import { sameNames, sameStrings } from "@gnmic-ts/controller-runtime/internal";
import type { SharedConfig } from "@gnmic-ts/gnmic-plan";
import type { ReportedTarget } from "../api/collector-api.ts";
import { revisionOf } from "./target-marks.ts";

/** What a pod says that it runs of one target. */
export interface RunningTarget {
  timeout: number | undefined;
  revision: string | undefined;
  subscriptions: readonly string[];
  state: string;
  connection: string | undefined;
  failure: string | undefined;
  /** Subscription to `running` or `stopped`. */
  streams: Readonly<Record<string, string>> | undefined;
}

/**
 * - `streaming`: exactly its subscriptions run.
 * - `failed`: the start failed, and gNMIc will not try again.
 * - `disconnected`, `rejected`: gNMIc lost the device, or got an error from it, and keeps trying.
 * - `partial`: no error, yet not the right streams.
 * - `quiet`: no error and no stream. It is still starting, or all its streams have ended.
 */
export type Health = "streaming" | "failed" | "disconnected" | "rejected" | "partial" | "quiet";

/** Returns `previous` itself when the report says nothing new. */
export function asRunning(
  { config, state }: ReportedTarget,
  previous: RunningTarget | undefined,
): RunningTarget {
  const next: RunningTarget = {
    timeout: config?.timeout,
    revision: revisionOf(config),
    subscriptions: config?.subscriptions ?? [],
    state: state?.state ?? "starting",
    connection: state?.["connection-state"],
    failure: state?.["failed-reason"],
    streams: state?.subscriptions ?? undefined,
  };
  return previous && same(previous, next) ? previous : next;
}

function same(a: RunningTarget, b: RunningTarget): boolean {
  return (
    a.timeout === b.timeout &&
    a.revision === b.revision &&
    a.state === b.state &&
    a.connection === b.connection &&
    a.failure === b.failure &&
    sameNames(a.subscriptions, b.subscriptions) &&
    sameStrings(a.streams, b.streams)
  );
}

export function healthOf(target: RunningTarget, defined: SharedConfig["subscriptions"]): Health {
  const { state, connection, failure, subscriptions, streams = {} } = target;
  if (state === "failed") return "failed";
  if (state !== "running") return "quiet";

  const ends = (name: string): boolean => (defined[name]?.mode ?? "stream") !== "stream";
  // gNMIc reports the end of a one-off subscription as an error.
  const finished = failure === "EOF" && subscriptions.some(ends);
  if (connection === "TRANSIENT_FAILURE") return "disconnected";
  if (failure && !finished) return connection === "CONNECTING" ? "disconnected" : "rejected";

  const open = Object.keys(streams).filter((name) => streams[name] === "running");
  const complete =
    (connection === "READY" || subscriptions.every(ends)) &&
    subscriptions.every((name) => (ends(name) ? name in streams : open.includes(name))) &&
    open.every((name) => subscriptions.includes(name));
  if (complete) return "streaming";
  return open.length > 0 ? "partial" : "quiet";
}

/** Errors that come back at once. Anything else may be a time-out, which holds up the pod. */
const PROMPT_FAILURE =
  /refused|reset by peer|no such host|no such file|tls:|x509:|(preface|handshake failed): EOF/;

/** Whether starting a device that failed like this would keep others waiting. */
export function mayStall(connection: string | undefined, failure: string | undefined): boolean {
  return connection !== "READY" && !PROMPT_FAILURE.test(failure ?? "");
}
