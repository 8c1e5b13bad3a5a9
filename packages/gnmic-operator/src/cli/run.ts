import { Command, InvalidArgumentError, Option } from "commander";
import type { GnmicOperatorOptions } from "../gnmic-operator.ts";
import type { RunFlags } from "./run-flags.ts";

/** The Go operator's flags that mean nothing here. They are accepted, so that its manifests work. */
const IGNORED = [
  "--discovery-chunk-size",
  "--discovery-buffer-size",
  "--zap-stacktrace-level",
  "--zap-time-encoding",
];

const EXAMPLES = `
Environment:
  KUBECONFIG      the kubeconfig; in a pod, its service account is used instead
  CLUSTER_DOMAIN  the cluster's DNS domain; by default it is read from the resolver settings
  DEBUG=true      the same as --dev-mode

Examples:
  gnmic-operator
  gnmic-operator run --watch-namespaces=lab,core --zap-log-level=debug`;

export function runCommand(extensions: GnmicOperatorOptions): Command {
  const ignored = IGNORED.map((flag) => new Option(`${flag} <value>`).hideHelp());
  const command = new Command("run")
    .description("run the operator")
    .option("--kubeconfig <path>", "the kubeconfig to use")
    .option("--watch-namespaces <names>", "the namespaces to watch (default: all)", commaList)
    .option("--leader-elect [bool]", "let one replica act at a time", goBoolean)
    .option("--leader-election-id <name>", "the name of the Lease", "47942d33.gnmic.dev")
    .option("--leader-election-namespace <name>", "its namespace (default: the operator's own)")
    .option("--health-probe-bind-address <address>", "for /healthz and /readyz; 0 is off", ":8081")
    .option("--metrics-bind-address <address>", "for /metrics; 0 is off", ":8080")
    .option("--api-bind-address <address>", "for the operator's API, such as :8082 (default: off)")
    .option(
      "--enable-plan-route [bool]",
      "serve plans there, to who may read the Cluster",
      goBoolean,
    )
    .option("--kube-api-qps <rate>", "requests a second to the API server (default: any)", positive)
    .option("--kube-api-burst <count>", "requests that may go at once", positive)
    .option(
      "--wedge-timeout <duration>",
      "how long a pod may ignore changes before it is deleted",
      "2m",
    )
    .option(
      "--check-data [bool]",
      "judge by data, not only by connections (default: true)",
      goBoolean,
    )
    .option("--targetsource-concurrency <count>", "TargetSources synced at once", wholeNumber, 4)
    .option(
      "--discovery-allow <hosts>",
      "the only hosts and ranges that discovery dials",
      commaList,
    )
    .option(
      "--secret-selector <selector>",
      "the labels that a Secret needs for resources to use it",
    )
    .option("--zap-log-level <level>", "debug, info or error")
    .addOption(new Option("--zap-encoder <format>", "the log format").choices(["json", "console"]))
    .option("--dev-mode [bool]", "log everything, as text", goBoolean)
    .addOption(new Option("--zap-devel [bool]").argParser(goBoolean).hideHelp())
    .addHelpText("after", EXAMPLES);
  for (const option of ignored) command.addOption(option);

  return command.action(async (flags: RunFlags) => {
    const given = ignored.filter((it) => command.getOptionValue(it.attributeName()) !== undefined);
    const { runOperator } = await import("./run-operator.ts");
    await runOperator(
      flags,
      given.map((option) => `--${option.name()}`),
      extensions,
    );
  });
}

function commaList(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

function positive(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("It must be a number above 0.");
}

function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

/** Go's flags take `--flag` and `--flag=false` alike. */
function goBoolean(text: string): boolean {
  if (/^(1|t|true)$/i.test(text)) return true;
  if (/^(0|f|false)$/i.test(text)) return false;
  throw new InvalidArgumentError("It must be true or false.");
}
