import { Command, InvalidArgumentError } from "commander";
import { namespaceName } from "../flags.ts";
import type { ImportFlags } from "./run-import.ts";

const DEFAULT_IMAGE = "ghcr.io/openconfig/gnmic:0.47.0";
/** It starts the names of Services, which have 63 characters at most. */
const CLUSTER_NAME = /^[a-z]([-a-z\d]{0,38}[a-z\d])?$/;

const EXAMPLES = `
Exit codes:
  0  all of it was carried over
  1  something was not; the notes on standard error say what to do
  2  the file could not be read

Examples:
  gnmic-operator import -f gnmic.yaml > manifests.yaml
  gnmic-operator import -f gnmic.yaml --name core -n telemetry --no-secrets`;

/** `gnmic-operator import` */
export function importCommand(): Command {
  return new Command("import")
    .description("turn a gnmic.yaml into manifests that keep the names in its data")
    .requiredOption("-f, --filename <path>", "gNMIc's config file, or - for standard input")
    .option("--name <name>", "the name of the Cluster", clusterName, "main")
    .option("--image <image>", "the gNMIc image", DEFAULT_IMAGE)
    .option("-n, --namespace <name>", "the namespace (default: none is written)", namespaceName)
    .option("--no-secrets", "leave the Secrets out, for manifests that go into Git")
    .addHelpText("after", EXAMPLES)
    .action(async (flags: ImportFlags) => {
      const { runImport } = await import("./run-import.ts");
      process.exitCode = await runImport(flags, process);
    });
}

function clusterName(text: string): string {
  if (CLUSTER_NAME.test(text)) return text;
  throw new InvalidArgumentError(
    'It must be at most 40 lower-case letters, digits or "-", and start with a letter.',
  );
}
