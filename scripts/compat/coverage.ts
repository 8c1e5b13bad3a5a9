import { fieldsOf, pathText, valuesAt, type KindSchema, type Schema } from "./schema.ts";
import type { Fixture, StoredObject } from "./stored-objects.ts";

/** Optional in the schema, though a rule demands them. */
const NEVER_ABSENT = new Set(["Pipeline spec.outputs"]);

/** What no object shows: a field, an enum value, or the absence that would reveal a default. */
export function uncovered({ schemas, objects }: Fixture): string[] {
  return schemas.flatMap((it) =>
    gaps(
      it,
      objects.filter(({ kind, apiVersion }) => kind === it.kind && apiVersion === it.apiVersion),
    ),
  );
}

function gaps({ kind, schema: root }: KindSchema, objects: StoredObject[]): string[] {
  const { spec = {}, status = {} } = root.properties ?? {};
  const top = { path: [], schema: { ...root, properties: { spec, status } } };
  return [top, ...fieldsOf(root)].flatMap(({ path, schema }) => {
    const at = (...more: string[]): string => `${kind} ${pathText([...path, ...more])}`;
    const stored = objects.flatMap((it) => valuesAt(it.stored, path));
    if (stored.length === 0) return [`${at()}: is never stored`];
    const written = objects.flatMap((it) => valuesAt(it.written, path));
    const unused = (schema.enum ?? []).filter((value) => !stored.includes(value));
    const constant = optionalIn(schema)
      .filter((key) => written.every((parent) => valuesAt(parent, [key]).length > 0))
      .filter((key) => !NEVER_ABSENT.has(at(key)));
    return [
      ...unused.map((value) => `${at()}: is never ${JSON.stringify(value)}`),
      ...constant.map((key) => `${at(key)}: is never left out`),
    ];
  });
}

function optionalIn({ properties = {}, required = [] }: Schema): string[] {
  return Object.keys(properties).filter((key) => !required.includes(key));
}
