import fc from "fast-check";
import { expect, test } from "vitest";
import { Counters, streamId } from "./counters.ts";

const RECEIVED = "gnmic_targets_subscribe_response_received_count";

function page(families: Record<string, string[]>, startedAt = 1) {
  const all = { ...families, process_start_time_seconds: [` ${startedAt}`] };
  const lines = Object.entries(all).flatMap(([name, series]) => [
    `# HELP ${name} #1`,
    `# TYPE ${name} counter`,
    ...series.map((it) => name + it),
  ]);
  return Buffer.from(`${lines.join("\n")}\n`);
}

test("a stream's news is what has come since it was last taken, or since the collector restarted", () => {
  const counters = new Counters();
  const read = (count: string, startedAt?: number) => {
    counters.read(
      page({ [RECEIVED]: [`{subscription="n/p/s",target="n/t"} ${count}`] }, startedAt),
    );
    return counters.take(streamId("n/t", "n/p/s")).responses;
  };
  expect([read("5"), read("1.000005e+06"), read("1.000005e+06"), read("2", 2)]).toEqual([
    5, 1e6, 0, 2,
  ]);
  expect(counters.take(streamId("n/other", "n/p/s"))).toEqual({ responses: 0, errors: 0 });
});

test("a device that dials in cannot confuse the reader with its id", () => {
  const id = fc.string({
    unit: fc.constantFrom('"', "\\", "\n", "} 7", " ", "#", "é", "# TYPE ", "a"),
  });
  fc.assert(
    fc.property(fc.uniqueArray(id, { minLength: 1 }), (ids) => {
      const counters = new Counters();
      // For these characters, JSON escapes as Prometheus does.
      counters.read(
        page({
          [RECEIVED]: ids.map(
            (it, at) => `{subscription="s",target=${JSON.stringify(it)}} ${at + 1}`,
          ),
        }),
      );
      expect(ids.map((it) => counters.take(streamId(it, "s")).responses)).toEqual(
        ids.map((_, at) => at + 1),
      );
    }),
    { seed: 1 },
  );
});

test("a NATS output's workers and subjects add up, apart from an output that is named like a worker", () => {
  const counters = new Counters();
  counters.read(
    page({
      gnmic_nats_output_number_of_nats_msgs_sent_fail_total: [
        '{publisher_id="bus-1",reason="timeout"} 9',
        '{publisher_id="bus-1",reason="marshal_error"} 1',
      ],
      gnmic_nats_output_number_of_nats_msgs_sent_success_total: [
        '{publisher_id="bus-0",subject="a"} 2',
        '{publisher_id="bus-1",subject="b"} 3',
        '{publisher_id="bus-1-0",subject="a"} 7',
      ],
    }),
  );
  expect(counters.output("n/p/bus", { type: "nats", name: "bus" })).toMatchObject({
    sent: 5,
    failed: 1,
  });
  expect(counters.output("bus-1", { type: "nats" })).toMatchObject({ sent: 7, failed: 9 });
  expect(counters.output("bus", { type: "kafka" }).counted).toBe(false);
});

test("the sync responses of an output that splits events are not failed writes", () => {
  const counters = new Counters();
  const series = [
    '{file_name="f",name="out",reason="marshal_error"} 4',
    '{file_name="f",name="out",reason="write_error"} 1',
  ];
  counters.read(page({ gnmic_file_output_number_messages_writes_fail_total: series }));
  const failed = (split: boolean) =>
    counters.output("out", { type: "file", "split-events": split }).failed;
  expect([failed(true), failed(false)]).toEqual([1, 5]);
});
