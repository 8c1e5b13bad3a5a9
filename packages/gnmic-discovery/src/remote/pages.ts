import { Retry } from "@gnmic-ts/controller-runtime";
import {
  joinPages,
  readDocument,
  type DocumentOptions,
  type InventoryPage,
} from "../documents/read.ts";
import type { Inventory } from "../inventory.ts";
import { DCIM_PAGE_SIZE, MAX_READ_ENTRIES } from "./limits.ts";
import { nextLink } from "./link-header.ts";
import { PageTooLarge, type Origin, type Reply, type Request } from "./origin.ts";

/** How to read each page, and find the next. */
export interface Paging extends DocumentOptions {
  /** The query parameter that takes what `nextField` gives, unless that is a URL. */
  requestParam?: string | undefined;
  maxPages: number;
  /** Whether `limit` is known to set the size of a page, so that a smaller one can be asked for. */
  canShrink?: boolean;
  progressed?: (() => void) | undefined;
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
  let { maxPages } = paging;
  for (let url: URL | undefined = origin.rebase(first.url); url;) {
    const number = pages.length + 1;
    if (asked.has(url.href)) return truncated(`page ${pages.length} leads to a page already read`);
    if (number > maxPages) {
      return truncated(
        `the inventory has more than ${paging.maxPages} pages: raise pagination.maxPages`,
      );
    }
    asked.add(url.href);

    const { reply, page, shrunkBy } = await readPage(
      origin,
      { ...first, url, page: number },
      paging,
    );
    // The limit is meant for pages of the size that was asked for.
    maxPages *= shrunkBy;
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

/** Asks for a quarter as much, again and again, while the page is too large. */
async function readPage(
  origin: Origin,
  request: Request,
  paging: Paging,
): Promise<{ reply: Reply; page: InventoryPage; shrunkBy: number }> {
  const url = new URL(request.url);
  // To NetBox, 0 means as many as it allows.
  const asked = Math.min(Number(url.searchParams.get("limit")) || DCIM_PAGE_SIZE, DCIM_PAGE_SIZE);
  for (let limit = asked; ;) {
    try {
      const reply = await origin.fetch({ ...request, url });
      return { reply, page: await parse(reply, request, paging), shrunkBy: asked / limit };
    } catch (error) {
      const isTooLarge =
        error instanceof PageTooLarge ||
        (error instanceof Retry && error.reason === "DocumentTooLarge");
      if (!isTooLarge || !paging.canShrink || limit <= 1) throw error;
      url.searchParams.set("limit", `${(limit = Math.ceil(limit / 4))}`);
    } finally {
      paging.progressed?.();
    }
  }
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
