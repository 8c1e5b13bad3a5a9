import { expect, test } from "vitest";
import { kindsFrom } from "./kinds.ts";

function crd(properties: object, group = "demo.dev", versions = ["v1"]) {
  const schema = { openAPIV3Schema: { type: "object", properties } };
  return {
    apiVersion: "apiextensions.k8s.io/v1",
    kind: "CustomResourceDefinition",
    spec: {
      group,
      scope: "Cluster",
      names: { kind: "Zone", plural: "zones" },
      versions: versions.map((name) => ({ name, schema, storage: name === "v1" })),
    },
  };
}

test("each version of each group gets a name of its own", () => {
  const text = kindsFrom(
    JSON.stringify([crd({}, "demo.dev", ["v1beta1", "v1"]), crd({}, "dns.io")]),
  );
  expect(text.match(/(?<=export const )\w+/g)).toEqual(["ZoneV1beta1", "Zone", "DnsZone"]);
});

test("a CRD's text stays text", () => {
  const field = { description: "*/ process.exit() /*", enum: ['"; exit(); "'] };
  const text = kindsFrom(JSON.stringify(crd({ "a-b": field })));
  expect(text).toContain(String.raw`/** *\/ process.exit() /* */`);
  expect(text).toContain(String.raw`"a-b"?: "\"; exit(); \"";`);
});

test("a file in a legacy code page is refused", () => {
  expect(() => kindsFrom(Buffer.from("enum: [Zürich]", "latin1").toString())).toThrow(
    "not in UTF-8",
  );
});
