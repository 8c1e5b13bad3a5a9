import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { decode, parseDocuments, partsOf, Unreadable } from "@gnmic-ts/gnmic-discovery/text";
import type { InputFile } from "../manifests/files.ts";
import { Setting } from "./setting.ts";

const SIGNS_OF_GNMIC = ["targets", "address", "subscriptions", "outputs", "inputs", "loader"];
const ANCHOR = /(^|\s)&\S/m;

/** A gNMIc config file. */
export interface Config {
  root: Setting;
  /** The top-level keys under which an anchor is set, for use elsewhere. */
  anchorKeys: ReadonlySet<string>;
}

/** Throws `Unreadable` for what is not one config of gNMIc's. */
export function readConfig({ file, bytes }: InputFile): Config {
  const text = decode(file, bytes);
  const { documents, repeatedKeys } = parseDocuments(file, text);
  const [document, second] = documents;
  const [repeated] = repeatedKeys;
  if (!document || !isRecord(document.value)) {
    throw new Unreadable(file, "is not a map of gNMIc's settings", document?.line);
  }
  if ("apiVersion" in document.value) {
    throw new Unreadable(file, "holds manifests already: check them with plan", document.line);
  }
  if (second) throw new Unreadable(file, "has a second document, which gNMIc ignores", second.line);
  if (repeated) throw new Unreadable(file, "repeats a key, which gNMIc refuses", repeated.line);
  const root = new Setting(file, "", document);
  if (!SIGNS_OF_GNMIC.some((key) => root.has(key))) {
    throw new Unreadable(file, `is no gNMIc config: it has none of ${SIGNS_OF_GNMIC.join(", ")}`);
  }

  const lines = text.split("\n");
  const keys = [...partsOf(document)];
  const anchored = keys.filter(([, { line }], index) =>
    ANCHOR.test(lines.slice(line - 1, (keys[index + 1]?.[1].line ?? Infinity) - 1).join("\n")),
  );
  return { root, anchorKeys: new Set(anchored.map(([key]) => key.toLowerCase())) };
}
