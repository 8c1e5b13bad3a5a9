import { expect } from "vitest";
import type { Intent } from "./intent.ts";
import { World, type WorldOptions } from "./world.ts";

export const range = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);
export const opened = (world: World, devices: number) =>
  range(devices).reduce((sum, device) => sum + world.device(device).opened, 0);

/** Devices with these subscriptions that have streamed for a minute. Their counts start at zero. */
export async function flowing(
  devices: number,
  names: string[],
  intent: Partial<Intent> = {},
  options: WorldOptions = {},
) {
  const world = new World({ latencyMs: 1, ...options });
  world.edit((it) => {
    Object.assign(it, intent);
    for (const device of range(devices)) it.devices.set(device, names);
  });
  world.startOperator();
  await world.clock.advance(60_000);
  expect(opened(world, devices)).toBe(devices * names.length);
  for (const device of range(devices)) world.device(device).resetCounts();
  return world;
}
