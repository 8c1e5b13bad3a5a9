import type { Planner } from "@gnmic-ts/gnmic-plan/internal";
import { Command, InvalidArgumentError, Option } from "commander";
import { namespaceName } from "../flags.ts";
import { MAX_PODS } from "../manifests/limits.ts";
import type { PlanOptions } from "./run-plan.ts";

const EXAMPLES = `
Exit codes:
  0  no problems, or warnings only
  1  errors
  2  the input could not be read

Examples:
  gnmic-operator plan -f manifests/
  gnmic-operator plan -f cluster.yaml -f targets.yaml -n telemetry
  gnmic-operator plan -f manifests/ -o json | jq .problems
  kubectl get gnmic -o yaml | gnmic-operator plan -f - --replicas 5
  kubectl kustomize . | gnmic-operator plan -f - -o mermaid`;

/** Makes the planner of an operator that has extensions. */
export type PlannerSource = () => Promise<Planner>;

/** `gnmic-operator plan` */
export function planCommand(planner?: PlannerSource): Command {
  return new Command("plan")
    .description("validate manifests and show what would run, with no cluster")
    .requiredOption("-f, --filename <path...>", "files, folders, or - for standard input")
    .addOption(
      new Option("-o, --output <format>", "how to print the plan")
        .choices(["text", "json", "mermaid"])
        .default("text"),
    )
    .option(
      "-n, --namespace <name>",
      "the namespace of objects that name none",
      namespaceName,
      "default",
    )
    .option(
      "--replicas <count>",
      "resize each Cluster, and show which targets would move",
      podCount,
    )
    .addOption(new Option("-R, --recursive", "kubectl's flag; folders always are").hideHelp())
    .addHelpText("after", EXAMPLES)
    .action(async (options: PlanOptions) => {
      const { runPlan } = await import("./run-plan.ts");
      process.exitCode = await runPlan(options, process, await planner?.());
    });
}

function podCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PODS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${MAX_PODS}.`);
}
