import { InvalidArgumentError, Option, type Command } from "commander";
import { isNamespace } from "./manifests/namespace.ts";

/** The flags of a command that reads a live cluster. */
export interface LiveFlags {
  namespace?: string;
  allNamespaces?: boolean;
  context?: string;
  kubeconfig?: string;
  output: "text" | "json";
}

/** Gives a command the flags that it has in common with `kubectl get`. */
export function withLiveFlags(command: Command): Command {
  return command
    .option("-n, --namespace <name>", "the namespace (default: the context's)", namespaceName)
    .option("-A, --all-namespaces", "look in every namespace")
    .option("--context <name>", "the kubeconfig's context (default: the current one)")
    .option("--kubeconfig <path>", "the kubeconfig (default: KUBECONFIG, then ~/.kube/config)")
    .addOption(
      new Option("-o, --output <format>", "how to print").choices(["text", "json"]).default("text"),
    );
}

/** Parses the value of `-n`. */
export function namespaceName(text: string): string {
  if (isNamespace(text)) return text;
  throw new InvalidArgumentError('A namespace is at most 63 lower-case letters, digits or "-".');
}
