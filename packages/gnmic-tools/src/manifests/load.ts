import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import { decode, parseDocuments, partsOf, type Parsed } from "@gnmic-ts/gnmic-discovery/text";
import { admit } from "./admit.ts";
import { Catalog } from "./catalog.ts";
import type { InputFile } from "./files.ts";
import { error, problemAt, problemIn, warning } from "./manifest.ts";
import type { FileProblem, Manifest } from "./manifest.ts";

/** Parses and validates files. Objects that name no namespace go into `namespace`. */
export function load(
  files: readonly InputFile[],
  namespace: string,
): { catalog: Catalog; problems: FileProblem[] } {
  const catalog = new Catalog();
  const problems: FileProblem[] = [];
  for (const manifest of files.flatMap((file) => manifestsIn(file, namespace, problems))) {
    const entry = admit(manifest, problems);
    if (!entry?.object.metadata.name) continue;
    const earlier = catalog.find(entry.object.kind, entry.object.metadata);
    if (earlier) {
      const message = `is also declared at ${earlier.file}:${earlier.outline.line}, and replaces that`;
      problems.push(problemAt(entry, ["metadata", "name"], error("Duplicate", message)));
    }
    catalog.add(entry);
  }
  return { catalog, problems };
}

function manifestsIn(input: InputFile, namespace: string, problems: FileProblem[]): Manifest[] {
  const { file, bytes, named } = input;
  const { documents, repeatedKeys } = parseDocuments(file, decode(file, bytes));
  if (named && documents.length === 0) {
    problems.push(problemIn(file, 0, warning("Empty", "holds no objects")));
  }
  for (const { key, line } of repeatedKeys) {
    const message = `"${key}" is given twice, and only the last counts; is a --- missing?`;
    problems.push(problemIn(file, line, warning("RepeatedKey", message)));
  }
  return documents.flatMap(unwrapLists).flatMap((outline) => {
    const { value, line } = outline;
    if (isRecord(value) && (value.kind || value.apiVersion)) {
      return [{ object: identified(value, namespace), file, outline }];
    }
    // A folder may well hold other YAML, such as a chart's values.
    const severity = named ? error : warning;
    const message = "is not a Kubernetes object: it has no apiVersion and kind";
    problems.push(problemIn(file, line, severity("NotAnObject", message)));
    return [];
  });
}

function unwrapLists(document: Parsed): Parsed[] {
  const { value } = document;
  const items = partsOf(document).get("items");
  if (!isRecord(value) || !items || !textOf(value.kind).endsWith("List")) return [document];
  if (items.value === null) return [];
  if (!Array.isArray(items.value)) return [items];
  // The items of a typed list, such as a TargetList, may leave their type out.
  const type = { apiVersion: value.apiVersion, kind: textOf(value.kind).replace(/List$/, "") };
  return [...partsOf(items).values()].flatMap((item) =>
    unwrapLists(
      type.kind && isRecord(item.value) ? { ...item, value: { ...type, ...item.value } } : item,
    ),
  );
}

/** Makes the fields that name an object safe to read. `admit` judges them as they were written. */
function identified(value: Record<string, unknown>, namespace: string): KubeObject {
  const metadata = isRecord(value.metadata) ? value.metadata : {};
  return {
    ...value,
    apiVersion: textOf(value.apiVersion),
    kind: textOf(value.kind),
    metadata: {
      ...metadata,
      name: textOf(metadata.name),
      namespace: textOf(metadata.namespace) || namespace,
    },
  };
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}
