import { expect, test } from "vitest";
import { load } from "./load.ts";

const MIB = 2 ** 20;
const text = (bytes: number) => "a".repeat(bytes);
const base64 = (bytes: number) => btoa(text(bytes));

test.each([
  ["a ConfigMap of exactly 1 MiB", "ConfigMap", { data: { a: text(MIB) } }, []],
  ["bytes, not characters", "ConfigMap", { data: { a: `${text(MIB - 1)}é` } }, ["data"]],
  ["both maps", "ConfigMap", { data: { a: "a" }, binaryData: { b: base64(MIB) } }, ["data"]],
  ["a Secret as decoded", "Secret", { data: { a: base64(MIB) } }, []],
  ["a Secret that is over", "Secret", { data: { a: base64(MIB + 1) } }, ["data"]],
  ["a replaced key once", "Secret", { data: { a: base64(9) }, stringData: { a: text(MIB) } }, []],
])("the size limit counts %s", (_, kind, fields, refused) => {
  const object = { apiVersion: "v1", kind, metadata: { name: "big" }, ...fields };
  const bytes = Buffer.from(JSON.stringify(object));
  const { problems } = load([{ file: "big.json", bytes, named: true }], "default");

  expect(problems.map(({ message }) => /^(\w+) makes .* \(1 MiB\)/.exec(message)?.[1])).toEqual(
    refused,
  );
});
