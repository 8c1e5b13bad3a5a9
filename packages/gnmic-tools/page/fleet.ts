import { useEffect, useState } from "preact/hooks";
import type { Device, Snapshot, Update } from "../src/ui/facts.ts";
import { naturally } from "./words.ts";

/** A device that has not changed keeps its identity, so that it is not drawn again. */
function updated(devices: Device[], { isWhole, devices: changed, removed }: Update): Device[] {
  if (!isWhole && changed.length + removed.length === 0) return devices;
  const byKey = new Map((isWhole ? [] : devices).map((device) => [device.key, device]));
  const known = byKey.size;
  for (const device of changed) byKey.set(device.key, device);
  const hasNew = byKey.size > known;
  for (const key of removed) byKey.delete(key);
  const all = [...byKey.values()];
  return hasNew ? all.sort((a, b) => naturally(a.key, b.key)) : all;
}

/** The latest that the command has told us, and whether it can still be heard. */
export function useFleet(): { fleet: Snapshot | undefined; isCutOff: boolean } {
  const [fleet, setFleet] = useState<Snapshot>();
  const [isCutOff, setCutOff] = useState(false);
  useEffect(() => {
    const events = new EventSource("events");
    events.addEventListener("error", () => setCutOff(true));
    events.addEventListener("message", ({ data }: MessageEvent<string>) => {
      const update = JSON.parse(data) as Update;
      setCutOff(false);
      setFleet((last) => ({
        overview: update.overview,
        devices: updated(last?.devices ?? [], update),
      }));
    });
    return () => events.close();
  }, []);
  return { fleet, isCutOff };
}
