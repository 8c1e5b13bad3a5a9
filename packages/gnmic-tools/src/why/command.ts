import { Command } from "commander";
import { withLiveFlags, type LiveFlags } from "../flags.ts";

const EXAMPLES = `
Examples:
  gnmic-operator why leaf1
  gnmic-operator why leaf1 -A
  gnmic-operator why telemetry/leaf1      # as in the source tag of its data
  gnmic-operator why leaf1 -o json | jq -r '.targets[].reason'`;

/** `gnmic-operator why` */
export function whyCommand(): Command {
  return withLiveFlags(new Command("why"))
    .description("show what selects a Target and where its data goes, or what stops it")
    .argument(
      "<target>",
      "the name of a Target, or namespace/name, or the id of a device that dials in",
    )
    .addHelpText("after", EXAMPLES)
    .action(async (target: string, flags: LiveFlags) => {
      const { answer } = await import("../live/answer.ts");
      const { readWhy } = await import("./report.ts");
      const { whyText } = await import("./text.ts");
      await answer(flags, (reader) => readWhy(reader, target), whyText);
    });
}
