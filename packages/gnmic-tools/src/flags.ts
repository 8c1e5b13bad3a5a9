import { InvalidArgumentError, Option, type Command } from "commander";
import { isNamespace } from "./manifests/namespace.ts";

/** The flags that choose a cluster, and a namespace in it. */
export interface ClusterFlags {
  namespace?: string;
  allNamespaces?: boolean;
  context?: string;
  kubeconfig?: string;
}

/** The flags of a command that prints a report of a live cluster. */
export interface LiveFlags extends ClusterFlags {
  output: "text" | "json";
}

export function withClusterFlags(command: Command): Command {
  return command
    .option("-n, --namespace <name>", "the namespace (default: the context's)", namespaceName)
    .option("-A, --all-namespaces", "look in every namespace")
    .option("--context <name>", "the kubeconfig's context (default: the current one)")
    .option("--kubeconfig <path>", "the kubeconfig (default: KUBECONFIG, then ~/.kube/config)");
}

/** Gives a command the flags that it has in common with `kubectl get`. */
export function withLiveFlags(command: Command): Command {
  return withClusterFlags(command).addOption(
    new Option("-o, --output <format>", "how to print").choices(["text", "json"]).default("text"),
  );
}

/** Parses the value of `-n`. */
export function namespaceName(text: string): string {
  if (isNamespace(text)) return text;
  throw new InvalidArgumentError('A namespace is at most 63 lower-case letters, digits or "-".');
}
