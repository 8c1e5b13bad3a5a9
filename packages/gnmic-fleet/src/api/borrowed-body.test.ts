import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { withBody } from "./borrowed-body.ts";

const body = (...parts: string[]) => Readable.from(parts.map((part) => Buffer.from(part)));

test("bodies that arrive together, of any size, are each read whole", async () => {
  const bodies = [["a", "bc", "def"], ["x"], [], ["y".repeat(9 * 2 ** 20), "z"], ["12", "3"]];
  const read = await Promise.all(bodies.map((parts) => withBody(body(...parts), String)));
  expect(read.map((text, at) => text === bodies[at]!.join(""))).toEqual(bodies.map(() => true));
});

test("a body that breaks off is an error", async () => {
  const broken = new Readable({ read: () => void broken.destroy(new Error("reset")) });
  await expect(withBody(broken, String)).rejects.toThrow("reset");
});
