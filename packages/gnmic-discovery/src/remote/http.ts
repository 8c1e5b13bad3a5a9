import { Injectable } from "@gnmic-ts/controller-runtime";
import type { HttpSource } from "@gnmic-ts/gnmic-api";
import { AddressGuard } from "../addresses/guard.ts";
import type { DiscoveryBackend, DiscoveryContext } from "../backend.ts";
import type { Inventory } from "../inventory.ts";
import { withoutEchoes } from "../secrets/echoes.ts";
import { resolveEndpoint } from "./endpoint.ts";
import { Origin } from "./origin.ts";
import { readPages } from "./pages.ts";

/** The most that NetBox and Nautobot send at once, unless configured otherwise. Their default is 50. */
export const DCIM_PAGE_SIZE = 1000;
const DCIM_PATH = /\/api\/dcim\/devices\/?$/;

/** Reads an inventory from a URL, page by page. */
@Injectable()
export class HttpBackend implements DiscoveryBackend<HttpSource> {
  constructor(private readonly guard?: AddressGuard) {}

  async discover(source: HttpSource, ctx: DiscoveryContext): Promise<Inventory> {
    const { method, auth, tls, format, mapping, pagination } = source;
    const body = source.body || undefined;
    const headers = {
      // With no preference, NetBox and Nautobot may answer with a web page.
      accept: "application/json, */*;q=0.5",
      ...(body && { "content-type": "application/json" }),
      ...source.headers,
    };
    const endpoint = await resolveEndpoint({ url: source.url, headers, auth, tls }, ctx);
    const url = withParameters(endpoint.url, dcimParameters(source, endpoint.url));
    const { nextField, requestParam, maxPages } = pagination;
    const paging = { format, mapping, nextField, requestParam, maxPages };
    const origin = new Origin(endpoint, {
      objects: await this.guard?.objectorFor(url, ctx.signal),
    });
    try {
      return await withoutEchoes(endpoint.secrets ?? [], () =>
        readPages(origin, { url, method, body, signal: ctx.signal }, paging),
      );
    } finally {
      origin.close();
    }
  }
}

/** Large pages, in an order with no ties: across ties, pages repeat some rows and skip others. */
function dcimParameters(
  { format, mapping, pagination }: HttpSource,
  url: URL,
): Record<string, string> {
  const limit = `${DCIM_PAGE_SIZE}`;
  // Nautobot sends an IP's address only when asked to expand related objects.
  if (format === "nautobot") return { limit, sort: "id", depth: "1" };
  if (format === "netbox") {
    // Config contexts are slow to render, and of use only to an expression.
    const unread = !mapping && !pagination.nextField;
    return { limit, ordering: "id", ...(unread && { exclude: "config_context" }) };
  }
  // It is one of the two, and Nautobot refuses NetBox's other parameters.
  return DCIM_PATH.test(url.pathname) ? { limit } : {};
}

/** Adds those that the URL lacks, and leaves its own as they were written. */
function withParameters(url: URL, parameters: Record<string, string>): URL {
  const added = Object.entries(parameters).filter(([name]) => !url.searchParams.has(name));
  const parts = [url.search, new URLSearchParams(added).toString()];
  return Object.assign(new URL(url), { search: parts.filter(Boolean).join("&") });
}
