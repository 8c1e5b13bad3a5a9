import { FENCED, read } from "../docs/markdown.fixture.ts";
import { subscription } from "./support/manifests.ts";

export const CURE = [...read("docs/scaling.md").matchAll(FENCED)].find(
  (it) => it[2] === "promql",
)![3]!;
export const METRIC = /\w+_in_octets/.exec(CURE)![0];
/** Each device has two interfaces, whose counters read 1 when they are sent on change. */
export const A_DEVICE = 2;

export const STEADY_COUNTERS = subscription({
  mode: "STREAM/ON_CHANGE",
  sampleInterval: undefined,
  heartbeatInterval: "1s",
});
