import { expect, test } from "vitest";
import { startHttpSink } from "../support/sinks/index.ts";
import { poll } from "./client.fixture.ts";
import { flowTo, metered } from "./flow.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { addTag, recorder } from "./world.fixture.ts";

const drop = (pattern: string) => ({ "event-drop": { "value-names": [pattern] } });
const combine = (...processors: object[]) => ({ "event-combine": { processors } });

export function processorContract(launch: Launch) {
  test("what a processor drops is handed over and not written, unless the format is json", async () => {
    const using = (name: string, fields = {}) =>
      recorder({ "enable-metrics": true, "event-processors": [name], ...fields });
    const [none, half, json] = [using("all"), using("in"), using("all", { format: "json" })];
    const outputs = { none: none.config, half: half.config, json: json.config };
    const { collector, sum } = await flowTo(launch, outputs, { all: drop("."), in: drop("in-") });
    await poll(async () => (await collector.metrics()).handedOver("none")).toBeGreaterThan(3);
    await poll(() => Math.min(half.events().length, json.events().length)).toBeGreaterThan(2);
    expect(none.events()).toEqual([]);
    expect(await sum("gnmic_file_output_number_messages_writes_total", { name: "none" })).toBe(0);
    expect(new Set(half.events().flatMap(({ values }) => Object.keys(values)))).toEqual(
      new Set(["/s/out-octets"]),
    );
  });

  test("event-combine sees an edit to a step only when it is itself edited", async () => {
    const file = recorder({ "event-processors": ["outer", "last"] });
    const outputs = { o: file.config };
    const processors = (version: string, ...more: object[]) => ({
      inner: addTag({ inner: version }),
      last: addTag({ last: version }),
      never: drop("."),
      outer: combine({ name: "inner" }, ...more),
    });
    const { collector, apply } = await flowTo(launch, outputs, processors("1"));
    await apply(outputs, processors("2"));
    await poll(file.lastTags).toMatchObject({ last: "2" });
    await collector.receives(3);
    expect(file.lastTags()).toMatchObject({ inner: "1" });
    await apply(outputs, processors("2", { name: "never", condition: "false" }));
    await poll(file.lastTags).toMatchObject({ inner: "2" });
  });

  test("event-combine fails its output if a step is missing", async () => {
    const o = { type: "file", "event-processors": ["outer"] };
    const { states } = await flowTo(launch, { o }, { outer: combine({ name: "absent" }) });
    expect(states.o["failed-reason"]).toBe(
      `failed initializing event processor 'outer' of type='event-combine': "absent" event processor not found`,
    );
  });

  test("prometheus_write never sees an edit to a processor", async () => {
    const [{ url }, using] = [await startHttpSink(204), { "event-processors": ["p"] }];
    const file = recorder(using);
    const outputs = {
      o: metered("prometheus_write", { url, interval: "50ms", ...using }),
      file: file.config,
    };
    const { apply, sum } = await flowTo(launch, outputs, { p: drop(".") });
    await apply(outputs, { p: drop("nothing") });
    await poll(() => file.events().length).toBeGreaterThan(10);
    expect(await sum(/write_msgs_sent_success/)).toBe(0);
    await apply({ renamed: outputs.o }, { p: drop("nothing") });
    await poll(() => sum(/write_msgs_sent_success/)).toBeGreaterThan(0);
  });
}
