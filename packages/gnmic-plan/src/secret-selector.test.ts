import { expect, test } from "vitest";
import { parseSecretSelector, secretRefusal } from "./secret-selector.ts";

const labels = { a: "1", "example.com/b": "" };
const secret = { apiVersion: "v1", kind: "Secret", metadata: { name: "login", labels } };
const refusal = (text: string) => secretRefusal(secret, parseSecretSelector(text));

test.each(["", "a=1", "a == 1, example.com/b", "a in (1, 2),!c", "a!=2", "example.com/b="])(
  "%j lets it in",
  (text) => expect(refusal(text)).toBeUndefined(),
);

test.each(["a=2", "a=1,c", "!a", "a notin (1,2)", "a!=1"])("%j does not, and says so", (text) => {
  expect(refusal(text)).toContain(`label it to match ${text}`);
});

test.each(["a=1,", "a in ()", "a b", "a=-", "a>1"])("%j is no selector", (text) => {
  expect(() => parseSecretSelector(text)).toThrow("--secret-selector cannot take");
});
