// Why Kubernetes does not run a collector pod, in its own words.
import type { Event, Pod } from "@gnmic-ts/controller-runtime/resource";
import { truncate } from "@gnmic-ts/controller-runtime/internal";

const MAX_LENGTH = 600;
const PULL_FAILURES = ["ErrImagePull", "ImagePullBackOff", "InvalidImageName", "ErrImageNeverPull"];
const PASSING = ["ContainerCreating", "PodInitializing"];

type ContainerStatus = NonNullable<NonNullable<Pod["status"]>["containerStatuses"]>[number];

export interface Trouble {
  reason:
    | "ImagePullFailed"
    | "Unschedulable"
    | "PodRefused"
    | "CrashLoop"
    | "OutOfMemory"
    | "PodNotStarting";
  message: string;
}

/** What the pod's own status says. */
export function troubleOf({ status }: Pod): Trouble | undefined {
  const scheduled = status?.conditions?.find(({ type }) => type === "PodScheduled");
  if (scheduled?.status === "False")
    return trouble("Unschedulable", scheduled.message ?? "It cannot be scheduled");
  if (status?.phase === "Failed" && status.message)
    return trouble("PodNotStarting", status.message);
  const containers = [
    ...(status?.initContainerStatuses ?? []),
    ...(status?.containerStatuses ?? []),
  ];
  return containers.map((it) => (it.ready ? undefined : (waitOf(it) ?? crashOf(it)))).find(Boolean);
}

/** How its collector last ended, even if it runs again. */
export function lastCrashOf({ status }: Pod): Trouble | undefined {
  return status?.containerStatuses?.map(crashOf).find(Boolean);
}

/** What only Events say: that a pod is refused, or that its volumes or its network fail. */
export function troubleIn(
  events: readonly Event[],
  pod: string,
  refused: boolean,
): Trouble | undefined {
  const relevant = events.filter(
    ({ reason, message = "" }) =>
      !refused || (reason === "FailedCreate" && message.includes(` ${pod} `)),
  );
  const time = ({ lastTimestamp, eventTime }: Event): number =>
    Date.parse(lastTimestamp ?? eventTime ?? "") || 0;
  const message = relevant.toSorted((a, b) => time(b) - time(a))[0]?.message;
  return message
    ? trouble(refused ? "PodRefused" : "PodNotStarting", message.replace(/^.*? failed error: /, ""))
    : undefined;
}

function waitOf({ state }: ContainerStatus): Trouble | undefined {
  const { reason, message } = state?.waiting ?? {};
  if (!reason || reason === "CrashLoopBackOff" || PASSING.includes(reason)) return undefined;
  return trouble(
    PULL_FAILURES.includes(reason) ? "ImagePullFailed" : "PodNotStarting",
    message ?? reason,
  );
}

/** The container's last words are left out, as they may quote a secret. */
function crashOf({ name, state, lastState }: ContainerStatus): Trouble | undefined {
  const { reason, exitCode } = state?.terminated ?? lastState?.terminated ?? {};
  if (exitCode === undefined) return undefined;
  return reason === "OOMKilled"
    ? trouble("OutOfMemory", `Container ${name} ran out of memory (OOMKilled)`)
    : trouble("CrashLoop", `Container ${name} exited with code ${exitCode}`);
}

function trouble(reason: Trouble["reason"], message: string): Trouble {
  return { reason, message: truncate(message, MAX_LENGTH) };
}
