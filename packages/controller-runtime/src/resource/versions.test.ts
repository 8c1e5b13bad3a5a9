import { describe, expect, test } from "vitest";
import { Controller, Operator } from "../index.ts";
import { checkRoundTrips } from "../testing/round-trip.ts";
import {
  CustomResource,
  Field,
  Max,
  Min,
  Optional,
  Resource,
  Versions,
  type VersionOptions,
} from "./index.ts";

class Seconds {
  @Field() @Min(0) @Max(600) seconds!: number;
  @Optional() note?: string;
}

class Minutes {
  @Field() @Min(0) @Max(10) minutes!: number;
  @Field() @Min(0) @Max(59) seconds!: number;
  @Optional() note?: string;
}

@Resource({ group: "demo.dev", version: "v1" })
class Timer extends CustomResource {
  @Field() spec!: Seconds;
}

@Resource({ group: "demo.dev", version: "v2", kind: "Timer" })
class TimerV2 extends CustomResource {
  @Field() spec!: Minutes;
}

const faithful: VersionOptions<Timer, TimerV2> = {
  toHub: ({ spec: { minutes, seconds, note } }) => ({
    spec: { seconds: minutes * 60 + seconds, note },
  }),
  fromHub: ({ spec: { seconds, note } }) => ({
    spec: { minutes: Math.floor(seconds / 60), seconds: seconds % 60, note },
  }),
};
const timers = (options = {}) => new Versions(Timer).add(TimerV2, { ...faithful, ...options });

test("the versions of a kind are one CRD", () => {
  const { versions } = timers({ stored: true, deprecated: "Use v1" }).crd().spec;
  expect(versions).toMatchObject([
    { name: "v1", storage: false },
    { name: "v2", storage: true, deprecationWarning: "Use v1" },
  ]);
});

test("a conversion keeps the object's identity", () => {
  const metadata = { name: "tea", uid: "1", labels: { a: "b" } };
  const tea = { apiVersion: "demo.dev/v1", kind: "Timer", metadata, spec: { seconds: 190 } };
  expect(timers().convert(tea, TimerV2)).toEqual({
    ...tea,
    apiVersion: "demo.dev/v2",
    spec: { minutes: 3, seconds: 10 },
  });
});

test("two versions that are not joined are refused", () => {
  @Controller(Timer, { reads: [TimerV2] })
  class Timers {
    reconcile() {}
  }
  expect(() => new Operator({ controllers: [Timers] }).manifests()).toThrow("new Versions");
  expect(() => timers().add(TimerV2, faithful)).toThrow("another class is demo.dev/v2 already");
});

describe("the round trip", () => {
  const values = { "spec.minutes": [0, 1, 9] };

  test("passes where nothing is lost", async () => {
    await expect(checkRoundTrips(timers(), { values })).resolves.toBeUndefined();
  });

  test("names a field that is lost", async () => {
    const toHub = ({ spec }: TimerV2) => ({ spec: { seconds: spec.minutes * 60 + spec.seconds } });
    await expect(checkRoundTrips(timers({ toHub }), { values })).rejects.toThrow(
      'spec.note turns from "" into undefined',
    );
  });

  test("names a value that the other version refuses", async () => {
    await expect(checkRoundTrips(timers())).rejects.toThrow(/in demo.dev\/v1, spec.seconds .*600/);
  });
});
