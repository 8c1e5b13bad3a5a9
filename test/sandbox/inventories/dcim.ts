import type { ServerResponse } from "node:http";
import { InventoryServer, sendJson, type Asked } from "./server.ts";

const PATH = "/api/dcim/devices/";

export interface DcimDevice {
  name: string | null;
  /** With its prefix length. */
  ip: string | null;
  site?: string;
  role?: string;
  platform?: string;
  manufacturer?: string;
  customFields?: Record<string, unknown>;
  tags?: string[];
  /** The virtual chassis that it is the master of. */
  chassis?: string;
  /** The size of its config context. */
  contextBytes?: number;
  /** What its config context tells NetBox's Prometheus plugin. Only the real server has that. */
  scrapePorts?: number[];
}

/** What NetBox and Nautobot share: a list of devices, in pages, behind a token. */
abstract class Dcim extends InventoryServer {
  /** By id, in the order of creation. */
  readonly devices = new Map<number, DcimDevice>();
  token: string | undefined;
  maxPageSize = 1000;
  /** The origin in its links, which is wrong behind a careless proxy. Default: its own. */
  linkOrigin: string | undefined;
  #lastId = 0;
  readonly #ids = new Map<string, number>();

  /** The query parameter that sorts. */
  protected abstract readonly sortParameter: string;
  protected abstract render(id: number, device: DcimDevice, query: URLSearchParams): unknown;

  get url(): string {
    return this.origin + PATH;
  }

  /** Returns the new device's id. */
  add(device: DcimDevice): number {
    this.devices.set(++this.#lastId, device);
    return this.#lastId;
  }

  /** Makes its devices be just these. A key stands for one device from call to call. */
  set(devices: Record<string, DcimDevice>): void {
    this.devices.clear();
    for (const key of Object.keys(devices))
      this.#ids.set(key, this.#ids.get(key) ?? ++this.#lastId);
    for (const [key, id] of this.#ids) if (devices[key]) this.devices.set(id, devices[key]);
  }

  protected override answer({ url, headers }: Asked, response: ServerResponse): void {
    if (url.pathname === PATH.slice(0, -1)) {
      response.writeHead(301, { location: PATH + url.search }).end();
    } else if (url.pathname !== PATH) {
      sendJson(response, { detail: "Not found." }, 404);
    } else if (this.token && headers.authorization !== this.#authorization()) {
      sendJson(response, { detail: "Authentication credentials were not provided." }, 403);
    } else {
      sendJson(response, this.#page(url.searchParams));
    }
  }

  #authorization(): string {
    return `${this.token?.startsWith("nbt_") ? "Bearer" : "Token"} ${this.token}`;
  }

  #pageByCursor(query: URLSearchParams, limit: number): unknown {
    const rest = [...this.devices].filter(([id]) => id >= Number(query.get("start")));
    const results = rest.slice(0, limit).map(([id, row]) => this.render(id, row, query));
    query.set("start", `${rest[limit]?.[0]}`);
    const next = rest[limit] ? `${this.url}?${query.toString()}` : null;
    return { count: null, next, previous: null, results };
  }

  #page(query: URLSearchParams): unknown {
    const limit = Math.min(Number(query.get("limit") ?? 50) || Infinity, this.maxPageSize);
    const offset = Number(query.get("offset") ?? 0);
    if (query.has("start")) return this.#pageByCursor(query, limit);
    const rows = [...this.devices];
    // Unless sorted by a unique key, a database may order each page's query differently.
    const unstable = query.get(this.sortParameter) !== "id" && offset > 0;
    if (unstable) rows.unshift(...rows.splice(-1));
    const link = (at: number): string => {
      const paged = new URLSearchParams(query);
      paged.set("limit", `${limit}`);
      paged.set("offset", `${at}`);
      return `${this.linkOrigin ?? this.origin}${PATH}?${paged.toString()}`;
    };
    return {
      count: rows.length,
      next: offset + limit < rows.length ? link(offset + limit) : null,
      previous: offset > 0 ? link(Math.max(offset - limit, 0)) : null,
      results: rows.slice(offset, offset + limit).map(([id, row]) => this.render(id, row, query)),
    };
  }
}

function primaryIps(ip: string | null, rendered: unknown): object {
  const v6 = ip?.includes(":");
  return { primary_ip4: ip && !v6 ? rendered : null, primary_ip6: v6 ? rendered : null };
}

/** NetBox 4.7's list of devices. */
export class NetBox extends Dcim {
  protected readonly sortParameter = "ordering";

  protected override answer(asked: Asked, response: ServerResponse): void {
    const { searchParams: query } = asked.url;
    if (query.has("start") && query.has("ordering")) sendJson(response, ["No ordering"], 400);
    else super.answer(asked, response);
  }

  protected render(id: number, device: DcimDevice, query: URLSearchParams): unknown {
    const { name, ip, site = "Lab", role = "Leaf", platform, manufacturer = "Nokia" } = device;
    const related = (title: string): object => ({
      id: 1,
      display: title,
      name: title,
      slug: title.toLowerCase().replaceAll(/\W+/g, "-"),
    });
    const primary = ip && { id, display: ip, address: ip };
    return {
      id,
      url: `${this.url}${id}/`,
      display: name ?? `Unnamed device (${id})`,
      name,
      device_type: { id: 1, manufacturer: related(manufacturer), model: "Box", slug: "box" },
      role: related(role),
      tenant: null,
      platform: platform ? related(platform) : null,
      site: related(site),
      status: { value: "active", label: "Active" },
      primary_ip: primary,
      ...primaryIps(ip, primary),
      oob_ip: null,
      tags: (device.tags ?? []).map(related),
      virtual_chassis: device.chassis ? { id, name: device.chassis, master: { id } } : null,
      created: "2026-01-01T00:00:00.000001Z",
      custom_fields: device.customFields ?? {},
      ...Object.fromEntries(
        ["config_context", "local_context_data"]
          .filter((field) => !query.get("omit")?.split(",").includes(field))
          .map((field) => [field, { padding: "x".repeat(device.contextBytes ?? 0) }]),
      ),
    };
  }
}

/** Nautobot 3's list of devices, whose related objects are bare references beyond `depth`. */
export class Nautobot extends Dcim {
  protected readonly sortParameter = "sort";

  protected override answer(asked: Asked, response: ServerResponse): void {
    // It takes a parameter that it does not know for a mistyped filter.
    const unknown = ["ordering", "exclude", "omit", "start"].find((name) =>
      asked.url.searchParams.has(name),
    );
    if (unknown) sendJson(response, { [unknown]: ["Unknown filter field"] }, 400);
    else super.answer(asked, response);
  }

  protected render(number: number, device: DcimDevice, query: URLSearchParams): unknown {
    const { name, ip, site = "Lab", role = "Leaf", platform, manufacturer = "Nokia" } = device;
    const id = `00000000-0000-4000-8000-${`${number}`.padStart(12, "0")}`;
    const related = (type: string, fields: object, level = 1): object => ({
      id,
      object_type: type,
      url: `${this.origin}/api/${type.replace(".", "/")}s/${id}/`,
      ...(Number(query.get("depth")) >= level && fields),
    });
    const named = (type: string, title: string, level = 1): object =>
      related(type, { display: title, name: title }, level);
    return {
      ...related("dcim.device", { display: name, name }, 0),
      device_type: related("dcim.devicetype", {
        display: `${manufacturer} Box`,
        model: "Box",
        manufacturer: named("dcim.manufacturer", manufacturer, 2),
      }),
      role: named("extras.role", role),
      status: named("extras.status", "Active"),
      location: named("dcim.location", site),
      platform: platform ? named("dcim.platform", platform) : null,
      tenant: null,
      secrets_group: named("extras.secretsgroup", "logins"),
      tags: (device.tags ?? []).map((tag) => named("extras.tag", tag)),
      virtual_chassis: device.chassis
        ? related("dcim.virtualchassis", {
            name: device.chassis,
            master: related("dcim.device", {}),
          })
        : null,
      ...primaryIps(ip, related("ipam.ipaddress", { address: ip, host: ip?.split("/")[0] })),
      custom_fields: device.customFields ?? {},
    };
  }
}
