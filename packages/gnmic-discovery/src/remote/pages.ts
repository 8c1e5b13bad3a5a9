import { Retry } from "@gnmic-ts/controller-runtime";
import {
  joinPages,
  readDocument,
  type DocumentOptions,
  type InventoryPage,
} from "../documents/read.ts";
import type { Inventory } from "../inventory.ts";
import { MAX_READ_ENTRIES } from "./limits.ts";
import { nextLink } from "./link-header.ts";
import type { Origin, Reply, Request } from "./origin.ts";

/** How to read each page, and find the next. */
export interface Paging extends DocumentOptions {
  /** The query parameter that takes what `nextField` gives, unless that is a URL. */
  requestParam?: string | undefined;
  maxPages: number;
}

/** Reads every page of a list. One that fails, fails all; a list with no end is incomplete. */
export async function readPages(
  origin: Origin,
  first: Request,
  paging: Paging,
): Promise<Inventory> {
  const pages: InventoryPage[] = [];
  const truncated = (message: string): Inventory => ({
    ...joinPages(pages),
    incomplete: { reason: "Truncated", message },
  });
  const asked = new Set<string>();
  let entries = 0;
  for (let url: URL | undefined = origin.rebase(first.url); url;) {
    const number = pages.length + 1;
    if (asked.has(url.href)) return truncated(`page ${pages.length} leads to a page already read`);
    if (number > paging.maxPages) {
      return truncated(
        `the inventory has more than ${paging.maxPages} pages: raise pagination.maxPages`,
      );
    }
    asked.add(url.href);

    const request = { ...first, url, page: number };
    const reply = await origin.fetch(request);
    const page = await parse(reply, request, paging);
    pages.push(page);
    entries += Math.max(
      page.devices.length + (page.skipped?.length ?? 0),
      page.rows?.ids.length ?? 0,
    );
    if (entries > MAX_READ_ENTRIES) {
      const most = MAX_READ_ENTRIES.toLocaleString("en");
      throw new Retry("DocumentTooLarge", `the pages together have more than ${most} entries`);
    }
    const next = nextUrl(reply, page, paging);
    url = next && origin.rebase(next);
  }
  return joinPages(pages);
}

async function parse(
  reply: Reply,
  { page, signal }: Request,
  paging: Paging,
): Promise<InventoryPage> {
  const hint = reply.url.pathname.endsWith(".csv") ? ".csv" : reply.headers.get("content-type");
  try {
    return await readDocument(reply.body, { ...paging, hint: hint ?? undefined }, signal);
  } catch (error) {
    if (page === 1 || !(error instanceof Retry)) throw error;
    throw new Retry(error.reason, `page ${page}: ${error.message}`);
  }
}

function nextUrl(reply: Reply, { next }: InventoryPage, { requestParam }: Paging): URL | undefined {
  const link = nextLink(reply.headers.get("link") ?? "");
  if (link === undefined && next && requestParam && !/^https?:\/\//i.test(next)) {
    const url = new URL(reply.url);
    url.searchParams.set(requestParam, next);
    return url;
  }
  if (link === undefined && next && !/[/?]/.test(next)) {
    throw new Retry(
      "InvalidDocument",
      "the next page is named by a token: set pagination.requestParam",
    );
  }
  const reference = link ?? next;
  if (reference === undefined) return undefined;
  const url = URL.parse(reference, reply.url.href);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new Retry("InvalidDocument", "the link to the next page is not an HTTP URL");
}
