import { Injectable } from "@gnmic-ts/controller-runtime";
import type { HttpSource } from "@gnmic-ts/gnmic-api";
import { AddressGuard } from "../addresses/guard.ts";
import type { BuiltInContext, DiscoveryBackend } from "../backend.ts";
import type { Inventory } from "../inventory.ts";
import { withoutEchoes } from "../secrets/echoes.ts";
import { resolveEndpoint } from "./endpoint.ts";
import { DCIM_PAGE_SIZE } from "./limits.ts";
import { Origin, type Request } from "./origin.ts";
import { readPages } from "./pages.ts";

const LARGE_PAGES = { limit: `${DCIM_PAGE_SIZE}` };
const DCIM_PATH = /\/api\/dcim\/devices\/?$/;

/** Reads an inventory from a URL, page by page. */
@Injectable()
export class HttpBackend implements DiscoveryBackend<HttpSource> {
  constructor(private readonly guard?: AddressGuard) {}

  async discover(source: HttpSource, ctx: BuiltInContext): Promise<Inventory> {
    const { method, auth, tls, format, mapping, pagination } = source;
    const body = source.body || undefined;
    const headers = {
      // With no preference, NetBox and Nautobot may answer with a web page.
      accept: "application/json, */*;q=0.5",
      ...(body && { "content-type": "application/json" }),
      ...source.headers,
    };
    const endpoint = await resolveEndpoint({ url: source.url, headers, auth, tls }, ctx);
    const { url } = endpoint;
    const request = { url, method, body, signal: ctx.signal };
    const origin = new Origin(endpoint, {
      objects: await this.guard?.objectorFor(url, ctx.signal),
    });
    const read = async (): Promise<Inventory> => {
      const listsDevices = DCIM_PATH.test(url.pathname);
      const product =
        format ?? (listsDevices && !mapping ? await productAt(origin, request) : undefined);
      const parameters = product
        ? dcimParameters(product, source, url)
        : listsDevices
          ? LARGE_PAGES
          : {};
      const { nextField, requestParam, maxPages } = pagination;
      const canShrink = listsDevices || format !== undefined;
      const { progressed } = ctx;
      const paging = { format, mapping, nextField, requestParam, maxPages, canShrink, progressed };
      return readPages(origin, { ...request, url: withParameters(url, parameters) }, paging);
    };
    try {
      return await withoutEchoes(endpoint.secrets ?? [], read);
    } finally {
      origin.close();
    }
  }
}

/** Each of the two refuses or ignores the other's parameters, so one device is asked for first. */
async function productAt(origin: Origin, request: Request): Promise<HttpSource["format"]> {
  const url = new URL(request.url);
  url.searchParams.set("limit", "1");
  const { body } = await origin.fetch({ ...request, url });
  if (/"object_type":\s*"dcim\.device"/.test(body.toString("latin1", 0, 4096))) return "nautobot";
  return body.includes('"primary_ip"') ? "netbox" : undefined;
}

/** Large pages, in an order with no ties: across ties, pages repeat some rows and skip others. */
function dcimParameters(
  product: NonNullable<HttpSource["format"]>,
  { mapping, pagination }: HttpSource,
  url: URL,
): Record<string, string> {
  // Nautobot sends an IP's address only when asked to expand related objects.
  if (product === "nautobot") return { ...LARGE_PAGES, sort: "id", depth: "1" };
  // Config contexts are slow to render, and of use only to an expression.
  const unread = !mapping && !pagination.nextField;
  return {
    ...LARGE_PAGES,
    // A cursor has that order anyway, and refuses to be given one.
    ...(!url.searchParams.has("start") && { ordering: "id" }),
    // Older releases heed only the first, and newer ones only the second.
    ...(unread && { exclude: "config_context", omit: "config_context,local_context_data" }),
  };
}

/** Adds those that the URL lacks, and leaves its own as they were written. */
function withParameters(url: URL, parameters: Record<string, string>): URL {
  const added = Object.entries(parameters).filter(([name]) => !url.searchParams.has(name));
  const parts = [url.search, new URLSearchParams(added).toString()];
  return Object.assign(new URL(url), { search: parts.filter(Boolean).join("&") });
}
