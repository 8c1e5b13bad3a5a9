import { expect, test } from "vitest";
import { commandFirst } from "./command-first.ts";

test.each([
  ["-n lab why leaf1", "why -n lab leaf1"],
  ["--context=a -A -nlab status", "status --context=a -A -nlab"],
  ["-n status why leaf1", "why -n status leaf1"],
  ["status -n lab", "status -n lab"],
  ["--kubeconfig file", "--kubeconfig file"],
  ["--kubeconfig file --watch-namespaces status", "--kubeconfig file --watch-namespaces status"],
])("%s is read as %s", (given, read) => {
  expect(commandFirst(given.split(" ")).join(" ")).toBe(read);
});
