import { expect, test } from "vitest";
import { operatorOptions } from "./run-operator.ts";
import { runCommand } from "./run.ts";

test.each([
  [[], { qps: Infinity }],
  [["--kube-api-qps=20"], { qps: 20, burst: undefined }],
  [["--kube-api-burst=5"], { qps: undefined, burst: 5 }],
])("with %j, the client is given %j", (words, limits) => {
  const command = runCommand({})
    .action(() => {})
    .parse(words, { from: "user" });
  expect(operatorOptions(command.opts(), { CLUSTER_DOMAIN: "cluster.local" })).toMatchObject(
    limits,
  );
});
