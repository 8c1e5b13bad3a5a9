import { output, pipeline, subscription } from "../../e2e/support/manifests.ts";
import { InfluxSink } from "../support/influx-sink.ts";
import type { Context, Scenario } from "../support/suite.ts";
import { harm, NO_HARM } from "../support/verdicts.ts";
import { NEW_TEMPLATE } from "./rows.fixture.ts";

/** Two outputs get the same points. The one that hardly waits shows what the other owes. */
const losesNothing =
  (replicas: number, change: (context: Context) => Promise<void>): Scenario =>
  async (context) => {
    const { lab, until, expect, onTestFinished } = context;
    const { hub } = lab.kubernetes.addresses;
    const [prompt, batching] = [await InfluxSink.start(hub), await InfluxSink.start(hub)];
    onTestFinished(() => [prompt, batching].forEach((sink) => sink.stop()));
    await until.running({
      replicas,
      manifests: [
        subscription({ sampleInterval: "500ms" }),
        output(prompt.output({ "flush-timer": "100ms" }), "prompt"),
        output(batching.output(), "batching"),
        pipeline({ outputs: { outputRefs: ["prompt", "batching"] } }),
      ],
    });
    const heard = ({ device }: (typeof lab.witnesses)[number]) =>
      prompt.points.values().some((point) => point.includes(`/${device.name}`));
    await expect.poll(() => lab.witnesses.every(heard)).toBe(true);

    await change(context);

    const owed = new Set(prompt.points);
    await expect.poll(() => owed.difference(batching.points).size).toBe(0);
  };

export const flushedInRollout = losesNothing(1, async ({ lab, until, expect }) => {
  await lab.edit(NEW_TEMPLATE);
  await until.rolledOut();
  expect(harm(lab)).toEqual(NO_HARM);
});

export const flushedInEviction = losesNothing(2, async ({ lab, until, expect }) => {
  await lab.evict(lab.pod(0));
  await until.replaced([lab.first[0]!]);
  await until.even();
  expect(harm(lab)).toEqual(NO_HARM);
});

export const flushedWhenAlone = losesNothing(1, async ({ lab, until }) => {
  // Edits keep a kubelet busy with the pod, and of the deletions that come meanwhile it sees the last.
  for (const edit of ["first", "second"])
    await lab.kubectl("annotate", "pod", "gnmic-main-0", `${edit}=edit`);
  await lab.kubectl("delete", "pod", "gnmic-main-0");
  await until.replaced();
  await until.streaming();
});
