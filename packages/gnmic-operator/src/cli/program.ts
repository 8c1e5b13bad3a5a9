import type { Planner } from "@gnmic-ts/gnmic-plan/internal";
import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { GnmicOperatorOptions } from "../gnmic-operator.ts";
import { runCommand } from "./run.ts";

const EXAMPLES = `
Examples:
  gnmic-operator crds | kubectl apply --server-side -f -
  gnmic-operator plan -f manifests/
  gnmic-operator status -A
  gnmic-operator why leaf1
  gnmic-operator ui
  gnmic-operator help plan`;

/** The command line, with as many commands as these words could ask for. */
export async function programFor(
  words: readonly string[],
  extensions: GnmicOperatorOptions = {},
): Promise<Command> {
  if (onlyRuns(words) && !isPlugin()) return createProgram([], extensions);
  const { deskCommands } = await import("@gnmic-ts/gnmic-tools");
  const planner = extensions.providers && (() => plannerWith(extensions));
  return createProgram(deskCommands(planner), extensions);
}

/** `run`, and the other commands. */
export function createProgram(
  others: readonly Command[],
  extensions: GnmicOperatorOptions = {},
): Command {
  const program = new Command(isPlugin() ? "kubectl gnmic" : "gnmic-operator")
    .description("Runs gNMIc collectors on Kubernetes, so that every device's data arrives, once.")
    .version(manifest.version)
    .addCommand(runCommand(extensions), { isDefault: !isPlugin() })
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("Add --help for usage and examples.")
    .exitOverride();
  for (const it of others) program.addCommand(it, { hidden: it.name().startsWith("_") });
  for (const command of program.commands) command.copyInheritedSettings(program);
  return program;
}

/** The launcher sets this. `kubectl gnmic` alone must not start an operator. */
function isPlugin(): boolean {
  return process.env.GNMIC_OPERATOR_IS_PLUGIN === "1";
}

/** Flags with no command are those of `run`, unless they ask for the list of commands. */
function onlyRuns(words: readonly string[]): boolean {
  const [first = "run"] = words;
  return first === "run" || (/^--\w/.test(first) && !words.some((it) => /^(-h|--help)$/.test(it)));
}

/** An operator that is never started connects to nothing. */
async function plannerWith(extensions: GnmicOperatorOptions): Promise<Planner> {
  const { gnmicOperator } = await import("../gnmic-operator.ts");
  const { Planner } = await import("@gnmic-ts/gnmic-plan/internal");
  return gnmicOperator(extensions).resolve(Planner);
}
