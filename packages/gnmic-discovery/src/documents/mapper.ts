import { createContext, Script } from "node:vm";
import { compile, type Expression, type Variables } from "./cel.ts";
import { DocumentError, type DocumentOptions } from "./document.ts";
import { textOf, type Entry } from "./entries.ts";

const TIME_LIMIT_MS = 2000;
const ITEMS_PER_TIME_LIMIT = 200;
const FIELDS = ["name", "address", "port", "profile", "labels"] as const;

// This is no sandbox: `vm` is only the way to interrupt code that does not yield.
const RUN = new Script("work()");
const context = createContext();

/** Runs a source's CEL expressions. */
export class Mapper {
  private readonly fields: [(typeof FIELDS)[number], Expression][];
  private readonly itemsOf: Expression | undefined;
  private readonly nextOf: Expression | undefined;
  private readonly strict: boolean;

  constructor({ mapping = {}, nextField }: DocumentOptions) {
    this.fields = FIELDS.flatMap((field): Mapper["fields"] =>
      mapping[field] ? [[field, compile(`mapping.${field}`, mapping[field])]] : [],
    );
    this.itemsOf = mapping.items ? compile("mapping.items", mapping.items) : undefined;
    this.nextOf = nextField ? compile("pagination.nextField", nextField) : undefined;
    this.strict = mapping.onError === "Fail";
  }

  /** Whether any field of an item is mapped. */
  get mapsItems(): boolean {
    return this.fields.length > 0;
  }

  /** What `items` finds in a document, if it is set. */
  items(self: unknown): unknown {
    const { itemsOf } = this;
    if (!itemsOf) return undefined;
    const items = inTime(() => itemsOf({ self, item: null }));
    if (typeof items === "object" && items !== null) return items;
    throw new DocumentError("MappingError", "mapping.items gives no list");
  }

  next(self: unknown): string {
    const next = textOf(inTime(() => this.nextOf?.({ self, item: null })));
    if (next !== undefined) return next;
    throw new DocumentError("MappingError", "pagination.nextField gives neither text nor null");
  }

  /** Visits items under the time limit. */
  forEach<T>(items: readonly T[], visit: (item: T, index: number) => void): void {
    for (let start = 0; start < items.length; start += ITEMS_PER_TIME_LIMIT) {
      const batch = items.slice(start, start + ITEMS_PER_TIME_LIMIT);
      inTime(() => batch.forEach((item, index) => visit(item, start + index)));
    }
  }

  /** Replaces the mapped fields of an entry. Gives the reason to skip it, if there is one. */
  map(entry: Entry, variables: Variables, position: string): string | undefined {
    for (const [field, expression] of this.fields) {
      try {
        entry[field] = expression(variables);
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
        if (this.strict) throw new DocumentError("MappingError", `${position}: ${error.message}`);
        return `MappingError(${field})`;
      }
    }
    return undefined;
  }
}

function inTime<T>(work: () => T): T {
  context.work = work;
  try {
    return RUN.runInContext(context, { timeout: TIME_LIMIT_MS, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    const message = `a CEL expression was stopped after ${TIME_LIMIT_MS / 1000}s: simplify it`;
    throw new DocumentError("MappingError", message);
  } finally {
    context.work = undefined;
  }
}
