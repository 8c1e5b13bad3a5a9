import type { Problem } from "@gnmic-ts/gnmic-plan";
import { stepsOf } from "./admit.ts";
import type { Catalog, Entry } from "./catalog.ts";
import { problemAt, type FileProblem } from "./manifest.ts";
import { nearest, suggesting } from "./nearest.ts";
import { referencesOf, type Reference } from "./references.ts";

/** Each suggestion compares one name with all of its kind, so thousands would take minutes. */
const MAX_SUGGESTIONS = 200;
const MENTION = /^(\w+) ("(?:[^"\\]|\\.)*")/;
const FIELD = /\bspec(\.[\w-]+|\[\d+\])+/;

/** Finds the line of a plan's problem, which names only an object. */
export class Locator {
  private readonly dangling = new Map<Entry, Map<string, Reference[]>>();
  private readonly suggestions = new Map<string, string | undefined>();

  constructor(private readonly catalog: Catalog) {}

  /** Gives nothing for the mere echo of an invalid object, which has its own problem. */
  locate(problem: Problem): FileProblem | undefined {
    const entry = this.catalog.find(problem.kind, problem);
    if (!entry) return { ...problem, file: "", line: 0 };
    const reference = this.referenceIn(problem.message, entry);
    if (!reference) {
      const field = FIELD.exec(problem.message)?.[0] ?? "metadata.name";
      return problemAt(entry, stepsOf(field), problem);
    }

    const { kind, name, path } = reference;
    if (this.catalog.find(kind, { namespace: problem.namespace, name })) return undefined;
    const message = suggesting(problem.message, this.suggest(reference, problem.namespace));
    return problemAt(entry, path, { ...problem, message });
  }

  /** The dangling reference that a message is about, if it opens with one. */
  private referenceIn(message: string, entry: Entry): Reference | undefined {
    const [, kind, quotedName] = MENTION.exec(message) ?? [];
    if (!quotedName) return undefined;
    return this.danglingIn(entry)
      .get(quotedName)
      ?.find((reference) => reference.kind === kind);
  }

  private danglingIn(entry: Entry): Map<string, Reference[]> {
    let byName = this.dangling.get(entry);
    if (!byName) {
      const { namespace } = entry.object.metadata;
      const references = referencesOf(entry.object).filter(
        ({ kind, name }) => !this.catalog.find(kind, { namespace, name })?.stored,
      );
      byName = Map.groupBy(references, ({ name }) => JSON.stringify(name));
      this.dangling.set(entry, byName);
    }
    return byName;
  }

  private suggest({ kind, name }: Reference, namespace: string): string | undefined {
    const key = `${kind}/${namespace}/${name}`;
    if (!this.suggestions.has(key) && this.suggestions.size < MAX_SUGGESTIONS) {
      this.suggestions.set(key, nearest(name, this.catalog.names(kind, namespace)));
    }
    return this.suggestions.get(key);
  }
}
