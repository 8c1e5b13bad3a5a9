import type { Pod } from "@gnmic-ts/controller-runtime";

export function isServing({ metadata, status }: Pod): boolean {
  const ready = status?.conditions?.find(({ type }) => type === "Ready");
  return ready?.status === "True" && !metadata.deletionTimestamp;
}

export function uids(pods: readonly Pod[]): (string | undefined)[] {
  return pods.map(({ metadata }) => metadata.uid);
}

export function restarts({ status }: Pod): number {
  return status?.containerStatuses?.[0]?.restartCount ?? 0;
}
