import type { ServerResponse } from "node:http";
import type { Device, Snapshot, Update } from "./facts.ts";

/** A page that is this far behind is dropped. It connects again, and starts afresh. */
const MOST_UNSENT_BYTES = 128 * 2 ** 20;

/** Sends each open page the latest snapshot, and then what changes, as server-sent events. */
export class Feed {
  readonly #pages = new Set<ServerResponse>();
  #latest: Snapshot | undefined;
  #sent = new Map<string, string>();

  publish(snapshot: Snapshot): void {
    const before = this.#sent;
    const isFirst = !this.#latest;
    this.#latest = snapshot;
    this.#sent = new Map(snapshot.devices.map((device) => [device.key, JSON.stringify(device)]));
    const isNews = ({ key }: Device): boolean => before.get(key) !== this.#sent.get(key);
    const removed = [...before.keys()].filter((key) => !this.#sent.has(key));
    const update = {
      ...snapshot,
      devices: snapshot.devices.filter(isNews),
      removed,
      isWhole: isFirst,
    };
    for (const page of this.#pages) send(page, update);
  }

  subscribe(page: ServerResponse): void {
    page.writeHead(200, { "content-type": "text/event-stream" }).write("retry: 1000\n\n");
    this.#pages.add(page);
    page.on("close", () => this.#pages.delete(page));
    if (this.#latest) send(page, { ...this.#latest, removed: [], isWhole: true });
  }
}

function send(page: ServerResponse, update: Update): void {
  if (page.writableLength > MOST_UNSENT_BYTES) page.destroy();
  else page.write(`data: ${JSON.stringify(update)}\n\n`);
}
