import { Command, InvalidArgumentError, Option } from "commander";
import { withClusterFlags } from "../flags.ts";
import type { PlannerSource } from "../plan/command.ts";
import type { UiFlags } from "./run-ui.ts";

const EXAMPLES = `
Examples:
  gnmic-operator ui
  gnmic-operator ui -A --port 8090 --no-open
  gnmic-operator ui -f manifests/`;

/** `gnmic-operator ui` */
export function uiCommand(planner?: PlannerSource): Command {
  const files = new Option(
    "-f, --filename <path...>",
    "show what these files would run, with no cluster",
  );
  return withClusterFlags(new Command("ui"))
    .description("serve a live page of the fleet, from device to output, on loopback")
    .option("--port <number>", "the port; 0 takes a free one", portNumber, 0)
    .option("--no-open", "only print the address")
    .option(
      "--metrics-url <url>",
      "where the operator's metrics are (default: ask its pods)",
      httpUrl,
    )
    .addOption(files.conflicts(["context", "kubeconfig", "metricsUrl"]))
    .addHelpText("after", EXAMPLES)
    .action(async (flags: UiFlags) => {
      const { showCluster, showPlan } = await import("./run-ui.ts");
      await (flags.filename
        ? showPlan(flags.filename, flags, await planner?.())
        : showCluster(flags));
    });
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

function httpUrl(text: string): URL {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new InvalidArgumentError("It must be a URL, such as http://127.0.0.1:8080/metrics.");
}
