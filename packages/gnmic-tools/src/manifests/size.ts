import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { ValidationProblem } from "@gnmic-ts/controller-runtime/resource";

const MAX_BYTES = 2 ** 20;

/** The API server's limit on a ConfigMap or a Secret, which counts the decoded values and no key. */
export function* sizeProblems(
  fields: Record<string, unknown>,
  plain: string,
  encoded: string,
): Generator<ValidationProblem> {
  // A key of a Secret's `stringData` replaces its namesake in `data`.
  const sizes = new Map([...sizesOf(fields[encoded], "base64"), ...sizesOf(fields[plain], "utf8")]);
  const total = sizes.values().reduce((sum, size) => sum + size, 0);
  if (total <= MAX_BYTES) return;
  const message = `makes ${total} bytes of values, and the API server takes at most ${MAX_BYTES} (1 MiB): split it among several, or serve an inventory over HTTP`;
  yield { path: sizesOf(fields[plain], "utf8").length > 0 ? plain : encoded, message };
}

function sizesOf(values: unknown, encoding: "base64" | "utf8"): [string, number][] {
  return Object.entries(isRecord(values) ? values : {}).map(([key, value]) => [
    key,
    typeof value === "string" ? Buffer.from(value, encoding).length : 0,
  ]);
}
