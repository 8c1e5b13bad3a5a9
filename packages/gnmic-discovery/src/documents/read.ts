import { setImmediate } from "node:timers/promises";
import { Retry, Stalled } from "@gnmic-ts/controller-runtime";
import type { Inventory } from "../inventory.ts";
import { MAX_DOCUMENT_MIB } from "../text/limits.ts";
import { asDocumentError, DocumentError, tooLarge, usesCel } from "./document.ts";
import type { DocumentOptions, InventoryPage } from "./document.ts";
import { parseApart } from "./parser-process.ts";

export type { DocumentOptions, InventoryPage, Mapping } from "./document.ts";

/** The largest document that is parsed on the event loop. */
const MAX_INLINE_BYTES = 2 ** 13;

/**
 * Reads JSON, YAML or CSV without holding up the event loop. Throws `Stalled` for an expression
 * that does not compile, and `Retry` for a document that cannot be used.
 */
export async function readDocument(
  content: Uint8Array | string,
  options: DocumentOptions = {},
  signal?: AbortSignal,
): Promise<InventoryPage> {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const { format, mapping, nextField, hint, located, taggedAddress } = options;
  try {
    if (bytes.length > MAX_DOCUMENT_MIB * 2 ** 20) {
      throw tooLarge(`is larger than ${MAX_DOCUMENT_MIB} MiB`);
    }
    if (bytes.length > MAX_INLINE_BYTES || usesCel(options)) {
      return await parseApart(
        { bytes, options: { format, mapping, nextField, hint, located, taggedAddress } },
        signal,
      );
    }
    // Many small documents in a row must not add up to a stall.
    await setImmediate();
    const { parsePage } = await import("./page.ts");
    return await parsePage(bytes, options).catch((error: unknown) => {
      throw asDocumentError(error);
    });
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw new (error.reason === "InvalidSpec" ? Stalled : Retry)(error.reason, error.message);
  }
}

/** Throws `Stalled` if an expression does not compile. */
export async function checkExpressions(options: DocumentOptions): Promise<void> {
  await readDocument("[]", options).catch((error: unknown) => {
    // That it finds nothing in an empty list is no fault.
    if (!(error instanceof Retry)) throw error;
  });
}

/**
 * Makes one inventory of pages. A device that an earlier page had is dropped, and fewer distinct
 * rows than the pages count make it incomplete. `nameOf` says where an unnamed entry is.
 */
export function joinPages(
  pages: readonly InventoryPage[],
  nameOf = (index: number): string => `page ${index + 1}`,
): Inventory {
  const devices = withoutRepeats(pages.map((page) => page.devices));
  const skipped = withoutRepeats(
    pages.map(({ skipped = [] }, index) =>
      skipped.map((entry) =>
        entry.position && pages.length > 1
          ? { ...entry, position: `${nameOf(index)}, ${entry.position}` }
          : entry,
      ),
    ),
  );
  const ignoredFields = [...new Set(pages.flatMap((page) => page.ignoredFields ?? []))].toSorted();

  // The highest count, as a row that is deleted between two pages makes the second skip another.
  const count = pages.reduce((most, { rows }) => Math.max(most, rows?.count ?? 0), 0);
  const distinct = new Set(pages.flatMap(({ rows }) => rows?.ids ?? [])).size;
  const message = `the inventory counts ${count} rows, but sent ${distinct} distinct ones`;
  const incomplete = distinct < count ? { reason: "Truncated", message } : undefined;
  return { devices, skipped, ignoredFields, incomplete };
}

function withoutRepeats<T>(lists: readonly (readonly T[])[]): readonly T[] {
  if (lists.length === 1) return lists[0] ?? [];
  const firstSeen = new Map<string, number>();
  return lists.flatMap((list, index) =>
    list.filter((entry) => {
      const key = JSON.stringify(entry);
      if (!firstSeen.has(key)) firstSeen.set(key, index);
      return firstSeen.get(key) === index;
    }),
  );
}
