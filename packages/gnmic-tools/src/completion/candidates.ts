import { parseArgs } from "node:util";
import type { KubeObject } from "@gnmic-ts/controller-runtime";
import type { Command } from "commander";
import type { ClusterFlags } from "../flags.ts";

/** The words that can stand where the last of these is being typed. */
export async function candidatesFor(program: Command, words: readonly string[]): Promise<string[]> {
  const typed = words.at(-1) ?? "";
  const all = await choicesAfter(program, words.slice(0, -1), typed.startsWith("-"));
  return all.filter((word) => word.startsWith(typed));
}

async function choicesAfter(
  program: Command,
  before: readonly string[],
  isFlag: boolean,
): Promise<readonly string[]> {
  const help = program.createHelp();
  const command = program.commands.find((it) => before.includes(it.name()));
  if (isFlag) return help.visibleOptions(command ?? program).flatMap(({ long }) => long ?? []);
  if (!command) return help.visibleCommands(program).map((it) => it.name());
  const option = command.options.find(({ short, long }) => [short, long].includes(before.at(-1)));
  if (option?.required) return option.argChoices ?? [];
  const [argument] = command.registeredArguments;
  const kind = argument?.name();
  if (kind !== "target" && kind !== "cluster") return argument?.argChoices ?? [];
  // A shell has nowhere to show an error.
  return namesOf(kind, flagsIn(before)).catch(() => []);
}

async function namesOf(kind: "target" | "cluster", flags: ClusterFlags): Promise<string[]> {
  const { Cluster, Target } = await import("@gnmic-ts/gnmic-api");
  const { connected } = await import("../live/connect.ts");
  const objects = await connected(flags, (reader) =>
    reader.list<KubeObject>(kind === "target" ? Target : Cluster, { metadataOnly: true }),
  );
  return [...new Set(objects.map(({ metadata }) => metadata.name))];
}

function flagsIn(words: readonly string[]): ClusterFlags {
  const options = {
    namespace: { type: "string", short: "n" },
    "all-namespaces": { type: "boolean", short: "A" },
    context: { type: "string" },
    kubeconfig: { type: "string" },
  } as const;
  // Bash splits `--context=lab` into three words.
  const { values } = parseArgs({
    args: words.filter((word) => word !== "="),
    options,
    strict: false,
  });
  return { ...values, allNamespaces: values["all-namespaces"] } as ClusterFlags;
}
