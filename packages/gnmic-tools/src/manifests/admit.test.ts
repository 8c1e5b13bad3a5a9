import { expect, test } from "vitest";
import { load } from "./load.ts";

test.each([
  ["sampleInterval: 10", "spec.sampleInterval is missing its unit: write 10s"],
  ['sampleInterval: "10"', "spec.sampleInterval is missing its unit: write 10s"],
  ["sampleInterval: soon", "must be a duration"],
  ["prefix: 10", "must be a string"],
])("a Subscription with %s is told: %s", (field, message) => {
  const text = `{apiVersion: operator.gnmic.dev/v1alpha1, kind: Subscription, metadata: {name: a}, spec: {paths: [/a], ${field}}}`;
  const { problems } = load([{ file: "a.yaml", bytes: Buffer.from(text), named: true }], "default");

  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
});
