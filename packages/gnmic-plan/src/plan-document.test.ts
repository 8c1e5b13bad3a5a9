import { expect, test } from "vitest";
import { planDocument } from "./plan-document.ts";

const NOTHING = {
  subscriptions: {},
  outputs: {},
  inputs: {},
  processors: {},
  "tunnel-target-matches": {},
};
const documentOf = (shared: object, config?: object) =>
  planDocument(
    {
      shared: { ...NOTHING, ...shared },
      targets: new Map(config ? [["lab/r1", { config } as any]] : []),
    },
    new Map(),
  );

test("leaves out what is empty", () => {
  expect(documentOf({})).toEqual({});
});

test("masks a credential wherever it was copied to, but no name that contains it", () => {
  const config = { name: "lab/r1", username: "noc", password: "lab", metadata: { x: ["lab"] } };
  expect(documentOf({}, config)).toEqual({
    targets: {
      "lab/r1": { name: "lab/r1", username: "****", password: "****", metadata: { x: ["****"] } },
    },
  });
  expect(config.password).toBe("lab");
});

test("masks the secrets of inputs, processors and tunnel matches", () => {
  const text = JSON.stringify(
    documentOf({
      inputs: { "lab/p/in": { a: { b: "hidden-1" }, "masked-settings": [["a", "b"]] } },
      processors: { "lab/p/pr": { "event-trigger": { url: "https://u:hidden-2@db.example" } } },
      "tunnel-target-matches": { "lab/t": { config: { username: "hidden-3", token: "hidden-4" } } },
    }),
  );
  expect(text).not.toContain("hidden");
  expect(text.match(/\*{4}/g)).toHaveLength(4);
});
