// Why there are two YAML libraries: kubectl-yaml.ts needs `yaml` for the line of every field. On an
// inventory of 50,000 devices (4.3 MB) that takes 3.3 s and 550 MB, past the parser's limit of 512.
// This takes 0.4 s and 210 MB.
import { CORE_SCHEMA, FAILSAFE_SCHEMA, loadAll, mergeTag, nullCoreTag } from "js-yaml";
import { defineScalarTag, YAMLException } from "js-yaml";
import { pasteFault } from "./decode.ts";
import { MAX_DEPTH } from "./limits.ts";
import { tooDeep, TooLarge, Unreadable } from "./unreadable.ts";

/** How many times its own size a document may grow through aliases, and the least that it may. */
const MAX_GROWTH = 20;
const FREE_GROWTH = 2 ** 20;

// Ansible's. What its vault holds is of no use here.
const ANSIBLE_TAGS = [
  defineScalarTag("!vault", { resolve: () => null, identify: () => false }),
  defineScalarTag("!unsafe", { resolve: (text) => text, identify: () => false }),
];
// Where all that is wanted is text, `010` and `1.10` stay as they were written.
const AS_TEXT = FAILSAFE_SCHEMA.withTags(nullCoreTag, mergeTag, ...ANSIBLE_TAGS);
const TYPED = CORE_SCHEMA.withTags(mergeTag, ...ANSIBLE_TAGS);

/** Parses YAML. Several documents make one list. */
export function parseYaml(text: string, language: string, typed: boolean): unknown {
  let documents: unknown[];
  try {
    const schema = typed ? TYPED : AS_TEXT;
    documents = loadAll(text, { schema, maxDepth: MAX_DEPTH, maxTotalMergeKeys: text.length });
  } catch (error) {
    throw error instanceof YAMLException ? refusal(error, text, language) : error;
  }
  checkExpansion(documents, FREE_GROWTH + text.length * MAX_GROWTH);
  const filled = documents.filter((document) => document !== null);
  return filled.length === 1 ? filled[0] : filled.flat();
}

function refusal({ reason, mark }: YAMLException, text: string, language: string): Unreadable {
  if (reason.includes("maxDepth")) return tooDeep("");
  if (reason.includes("maxTotalMergeKeys")) return expandsTooFar();
  // These reasons quote the document, where an unquoted password may start with * or !.
  const safe = /alias|tag/.test(reason) ? "quote text that starts with * or !" : reason;
  const line = (mark?.line ?? 0) + 1;
  // A stray character often shows only in the line after it.
  const pasted =
    language === "YAML" ? (pasteFault(text, line) ?? pasteFault(text, line - 1)) : undefined;
  return new Unreadable("", `is not valid ${language}: ${pasted ?? safe}`, line);
}

/** Walks the value as if its aliases were written out, until `room` characters are used up. */
function checkExpansion(documents: unknown[], room: number): void {
  const visit = (value: unknown, depth: number): void => {
    room -= typeof value === "string" ? value.length + 1 : 1;
    if (room < 0) throw expandsTooFar();
    if (typeof value !== "object" || value === null) return;
    if (depth > MAX_DEPTH) throw tooDeep("");
    if (!Array.isArray(value)) for (const key in value) room -= key.length;
    for (const part of Object.values(value)) visit(part, depth + 1);
  };
  visit(documents, 0);
}

function expandsTooFar(): Unreadable {
  return new TooLarge("", "has YAML aliases that expand too far");
}
