import { Command } from "commander";
import { withLiveFlags, type LiveFlags } from "../flags.ts";

const EXAMPLES = `
Examples:
  gnmic-operator status
  gnmic-operator status core -n telemetry
  gnmic-operator status -A --context production
  gnmic-operator status --watch
  gnmic-operator status -o json | jq -r '.clusters[].notStreaming[].name'`;

/** `gnmic-operator status` */
export function statusCommand(): Command {
  return withLiveFlags(new Command("status"))
    .description("show pods, loads, Pipelines, and what is not streaming")
    .argument("[cluster]", "the name of a Cluster (default: all of them)")
    .option("-w, --watch", "print it again whenever it changes")
    .addHelpText("after", EXAMPLES)
    .action(async (cluster: string | undefined, flags: LiveFlags & { watch?: boolean }) => {
      if (flags.watch) return (await import("./watch.ts")).watchStatus(cluster, flags);
      const { answer } = await import("../live/answer.ts");
      const { readStatus } = await import("./report.ts");
      const { statusText } = await import("./text.ts");
      await answer(flags, (reader) => readStatus(reader, cluster), statusText);
    });
}
