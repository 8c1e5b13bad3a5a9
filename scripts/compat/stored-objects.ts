import { isDeepStrictEqual } from "node:util";
import { readReleased } from "./releases.ts";
import { ITEM, pathText, type KindSchema } from "./schema.ts";
import { Refused, type Content, type Store } from "./store.ts";

/** An object as it was written, and as a release's API server then held it. */
export interface StoredObject {
  apiVersion: string;
  kind: string;
  written: Content;
  stored: Content;
}

/** A release's schemas, and the objects that were stored under them. */
export interface Fixture {
  schemas: KindSchema[];
  objects: StoredObject[];
}

const SCHEMAS = "schemas.jsonl";
const OBJECTS = "objects.jsonl";

/** The files that keep a fixture in a release's folder, by name. */
export function fixtureFiles({ schemas, objects }: Fixture): [name: string, text: string][] {
  const withoutProse = (key: string, value: unknown): unknown =>
    key === "description" && typeof value === "string" ? undefined : value;
  return [
    [SCHEMAS, schemas.map((it) => `${JSON.stringify(it, withoutProse)}\n`).join("")],
    [OBJECTS, objects.map((it) => `${JSON.stringify(it)}\n`).join("")],
  ];
}

export function releasedFixture(release: string): Fixture {
  const lines = <T>(file: string): T[] =>
    readReleased(release, file)
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line) as T);
  return { schemas: lines(SCHEMAS), objects: lines(OBJECTS) };
}

/** What the store refuses, prunes or defaults anew: each once, with the first line that shows it. */
export async function storageBreaks(
  store: Store,
  { schemas, objects }: Fixture,
): Promise<string[]> {
  const firstLines = new Map<string, number>();
  for (const [index, { apiVersion, kind, written, stored }] of objects.entries()) {
    const schema = schemas.find((it) => it.kind === kind && it.apiVersion === apiVersion)!;
    // A stored object has its defaults filled in, so only the written one shows a changed default.
    for (const content of isDeepStrictEqual(written, stored) ? [stored] : [stored, written]) {
      const found = await store.keep(schema, content).then(
        (now) => differences([], stored, now),
        (error: unknown) => (error instanceof Refused ? [error.message] : Promise.reject(error)),
      );
      for (const fault of found.map((it) => `${kind} ${it}`)) {
        if (!firstLines.has(fault)) firstLines.set(fault, index + 1);
      }
    }
  }
  return [...firstLines].map(([fault, line]) => `${fault} (${OBJECTS}:${line})`);
}

function differences(path: string[], was: unknown, is: unknown): string[] {
  if (isDeepStrictEqual(was, is)) return [];
  if (isObject(was) && isObject(is)) {
    const keys = Object.keys({ ...was, ...is });
    return keys.flatMap((key) =>
      differences([...path, Array.isArray(was) ? ITEM : key], was[key], is[key]),
    );
  }
  const at = pathText(path);
  if (is === undefined) return [`${at}: is pruned, or has lost its default`];
  if (was === undefined) return [`${at}: has the new default ${JSON.stringify(is)}`];
  return [`${at}: the default went from ${JSON.stringify(was)} to ${JSON.stringify(is)}`];
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
