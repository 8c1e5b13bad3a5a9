import type { Draft } from "./draft.ts";
import { noteLeftovers } from "./leftovers.ts";
import { namesVariable, type Setting } from "./setting.ts";

/** One of the file's subscriptions. */
export interface ListedSubscription {
  place: Setting;
  /** All but its name. */
  spec: object;
  outputs: Setting | undefined;
}

/** By gNMIc's name. One that cannot run is there as undefined, since devices may still name it. */
export function listedSubscriptions(
  draft: Draft,
  root: Setting,
): Map<string, ListedSubscription | undefined> {
  const entries = root.get("subscriptions")?.entries() ?? [];
  return new Map(entries.map((entry) => [entry.key, subscription(draft, entry)]));
}

function subscription(draft: Draft, place: Setting): ListedSubscription | undefined {
  const mode = upperCase(place.get("mode")) ?? "STREAM";
  const children = place.get("stream-subscriptions")?.items() ?? [];
  const texts = [place, ...children].flatMap((it) =>
    ["paths", "prefix", "target", "mode", "stream-mode", "encoding"].flatMap(
      (key) => it.get(key)?.texts() ?? [],
    ),
  );
  const obstacle =
    (mode === "POLL" && "nothing in the collector triggers a poll: use stream or once") ||
    (texts.some(namesVariable) && "a part of it comes from the environment: write that out");
  if (obstacle) {
    draft.lose(place, `This subscription is left out, as ${obstacle}`);
    return undefined;
  }

  const own = streamOf(place);
  const spec = {
    prefix: place.get("prefix")?.text() || undefined,
    ...own,
    ...(mode !== "STREAM" && { mode }),
    ...(children.length > 0 && {
      mode: "STREAM",
      streamSubscriptions: children.map((child, index) =>
        inlined(draft, `${place.key}-${index + 1}`, child),
      ),
    }),
    ...requestOf(place),
  };
  const outputs = place.get("outputs");
  // gNMIc names a subscription after its key, whatever this says.
  place.get("name");
  noteLeftovers(draft, place.unread());
  return { place, spec, outputs };
}

function inlined(draft: Draft, wish: string, child: Setting): string {
  const name = draft.name("Subscription", wish, child);
  draft.add("Subscription", name, { spec: streamOf(child) });
  noteLeftovers(draft, child.unread());
  return name;
}

function requestOf(entry: Setting): object {
  return {
    target: entry.get("target")?.text() || undefined,
    encoding: upperCase(entry.get("encoding")),
    updatesOnly: entry.get("updates-only")?.flag() || undefined,
    qos: entry.get("qos")?.value,
    depth: entry.get("depth")?.value || undefined,
  };
}

function streamOf(entry: Setting): object {
  return {
    paths: entry.get("paths")?.texts(),
    mode: `STREAM/${upperCase(entry.get("stream-mode")) ?? "TARGET_DEFINED"}`,
    sampleInterval: entry.get("sample-interval")?.duration(),
    heartbeatInterval: entry.get("heartbeat-interval")?.duration(),
    suppressRedundant: entry.get("suppress-redundant")?.flag() || undefined,
  };
}

function upperCase(setting: Setting | undefined): string | undefined {
  return setting?.text().toUpperCase().replaceAll("-", "_") || undefined;
}
