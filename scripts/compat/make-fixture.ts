// Makes objects from the schemas, with the API server as the judge of which are valid.
import { isDeepStrictEqual } from "node:util";
import { uncovered } from "./coverage.ts";
import { samplesOf, withValue } from "./samples.ts";
import { fieldsOf, valuesAt, type KindSchema } from "./schema.ts";
import { SEEDS } from "./seeds.ts";
import type { Content, Store } from "./store.ts";
import type { Fixture, StoredObject } from "./stored-objects.ts";

/** Stores objects of each kind. It throws if they leave any part of a schema uncovered. */
export async function makeFixture(store: Store, schemas: KindSchema[]): Promise<Fixture> {
  const objects: StoredObject[] = [];
  for (const schema of schemas) {
    const { apiVersion, kind } = schema;
    for (const written of await contentsOf(store, schema)) {
      objects.push({ apiVersion, kind, written, stored: await store.keep(schema, written) });
    }
  }
  const gaps = uncovered({ schemas, objects });
  if (gaps.length > 0) throw new Error(`Add to scripts/compat/seeds.ts:\n${gaps.join("\n")}`);
  return { schemas, objects };
}

/** Sparse objects, in which a default shows, and full ones, which have every value between them. */
async function contentsOf(store: Store, kind: KindSchema): Promise<Content[]> {
  const seeds = (SEEDS[kind.kind] ?? []).map((spec): Content => (spec ? { spec } : {}));
  const sparse = [...seeds];
  const full: Content[] = [];

  for (const { path, schema } of fieldsOf(kind.schema)) {
    for (const value of samplesOf(schema)) {
      const pool = schema.properties ? sparse : full;
      const has = (it: Content): boolean =>
        valuesAt(it, path).some((at) => isDeepStrictEqual(at, value));
      if (pool.some(has)) continue;
      const free = pool === full ? full.filter((it) => valuesAt(it, path).length === 0) : [];
      for (const base of [...free, ...seeds]) {
        const content = withValue(base, kind.schema, path, value) as Content;
        if (path[0] === "spec" && !(await store.accepts(kind, content))) continue;
        if (free.includes(base)) full[full.indexOf(base)] = content;
        else pool.push(content);
        break;
      }
    }
  }
  return [...sparse, ...full];
}
