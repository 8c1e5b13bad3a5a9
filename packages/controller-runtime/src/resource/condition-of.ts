import type { Condition } from "./status.ts";

export function conditionOf(
  { status }: { status?: { conditions?: readonly Condition[] } },
  type: string,
): Condition | undefined {
  return status?.conditions?.find((condition) => condition.type === type);
}
