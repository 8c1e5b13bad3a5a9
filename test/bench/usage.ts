import { readdirSync, readFileSync } from "node:fs";
import type { ControlPlane } from "@gnmic-ts/controller-runtime/testing";

/** For `apiWrites`. */
export const TARGET_STATUS = 'resource="targets",scope="resource",subresource="status"';

/** Processor time of all of a process's threads so far. Linux only, as the sandbox is. */
export function cpuMs(pid: number): number {
  const threads = readdirSync(`/proc/${pid}/task`);
  const nanoseconds = threads.map((id) =>
    Number(readOrNothing(`/proc/${pid}/task/${id}/schedstat`).split(" ")[0]),
  );
  return nanoseconds.reduce((sum, each) => sum + each, 0) / 1e6;
}

/** The most memory that a process has had resident. */
export function peakMegabytes(pid: number): number {
  return (
    (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6
  );
}

/** The API server's own count of writes, refused ones included, to what an operator writes. */
export async function apiWrites(plane: ControlPlane, only?: string): Promise<number> {
  const lines = (await plane.kubectl(["get", "--raw", "/metrics"])).split("\n");
  const ours =
    /group="operator\.gnmic\.dev"|resource="(statefulsets|services|configmaps|events|poddisruptionbudgets)"/;
  return lines
    .filter((line) => line.startsWith("apiserver_request_total{") && ours.test(line))
    .filter((line) => /verb="(POST|PUT|PATCH|APPLY|DELETE)"/.test(line))
    .filter((line) => !only || line.includes(only))
    .reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
}

/** A thread may end between the listing and the read. */
function readOrNothing(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
