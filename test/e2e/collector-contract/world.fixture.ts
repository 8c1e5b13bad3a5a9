import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type DeviceOptions, startDevice } from "../../sandbox/devices/index.ts";

export { freeAddress } from "../support/free-address.ts";

export async function device(options: Partial<DeviceOptions> = {}) {
  const started = await startDevice({ name: "leaf", ...options });
  onTestFinished(() => started.stop());
  return started;
}

export function tempFile(name: string, text = "") {
  const folder = mkdtempSync(join(tmpdir(), "collector-contract-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function target({ address }: { address: string }, fields: object = {}) {
  const timers = { timeout: "1m", "retry-timer": "100ms" };
  return { address, insecure: true, ...timers, subscriptions: ["s"], ...fields };
}

/** Subscriptions by name. Each one's path is its name, so a device can tell them apart. */
export function subscriptions(...names: string[]) {
  return Object.fromEntries(names.map((name) => [name, subscription(name)]));
}

export function subscription(name: string, fields: object = {}) {
  const timing = { mode: "stream", "stream-mode": "sample", "sample-interval": "100ms" };
  return { name, paths: [`/${name}`], ...timing, ...fields };
}

export function pathsAt({ streams }: { streams: { paths: string[] }[] }) {
  return streams.flatMap(({ paths }) => paths).sort();
}

/** A file output, and what it has written. */
export function recorder(fields: object = {}) {
  const filename = tempFile("events.json");
  const events = (): any[] =>
    readFileSync(filename, "utf8")
      .split("\n")
      .slice(0, -1)
      .flatMap((line) => (line ? JSON.parse(line) : []));
  return {
    config: { type: "file", filename, format: "event", ...fields },
    events,
    lastTags: () => events().at(-1)?.tags,
    /** Each `target subscription` pair that it has seen. */
    flows: () => [...new Set(events().map(({ name, tags }) => `${tags.source} ${name}`))].sort(),
  };
}

export function addTag(add: object, fields: object = { "value-names": ["."] }) {
  return { "event-add-tag": { add, ...fields } };
}
