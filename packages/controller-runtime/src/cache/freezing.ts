// In a test, what the cache hands out is frozen, so that code which changes it fails at once. In
// production that would cost time for every object, and fail code that has always got by.
import { IN_MEMORY, type Client } from "../client/client.ts";

export function isUnderTest(client: Client): boolean {
  const { NODE_ENV, NODE_TEST_CONTEXT } = process.env;
  return IN_MEMORY.has(client) || NODE_ENV === "test" || NODE_TEST_CONTEXT !== undefined;
}

export function deepFreeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  if (ArrayBuffer.isView(value)) return value;
  for (const part of Object.values(Object.freeze(value))) deepFreeze(part);
  return value;
}
