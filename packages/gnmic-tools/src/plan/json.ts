import { podConfig } from "@gnmic-ts/gnmic-plan";
import { maskEnvironment, maskSettings } from "@gnmic-ts/gnmic-plan/internal";
import type { Preview } from "../manifests/preview.ts";
import { printableJson } from "../terminal.ts";

/** The plan for programs: what each pod would be sent, with every secret masked. */
export function asJson({ clusters, problems }: Preview): string {
  const entries = clusters.map(({ key, plan, pods, unassigned, resize }) => [
    key,
    {
      pods: pods.map((targets) => maskSettings(podConfig(plan, targets))),
      objects: maskEnvironment(plan.objects),
      unassigned,
      resize,
    },
  ]);
  return printableJson({ clusters: Object.fromEntries(entries), problems });
}
