import { expect, test } from "vitest";
import { refusal } from "./replies.ts";

test("a withheld refusal names the fields at fault, and no cause that has none", () => {
  const details = { causes: [{ field: "data.a", reason: "FieldValueInvalid" }, {}] };
  const subject = { action: "create Secret a", confidential: true };
  expect(refusal(subject, 422, { message: "hunter2", details }).message).toMatch(
    /^create Secret a: 422 Unprocessable Entity, data.a: FieldValueInvalid \(/,
  );
});
