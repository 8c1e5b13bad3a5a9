import type { VNode } from "preact";
import type { ClusterFacts, PodFacts } from "../src/ui/facts.ts";
import { Mark } from "./mark.tsx";
import { listOf } from "./route.ts";
import { counted, number, rate } from "./words.ts";

export function Pods({
  cluster: { pods, rollout },
  isPlan,
}: {
  cluster: ClusterFacts;
  isPlan: boolean;
}): VNode {
  const most = Math.max(1, ...pods.map(({ targets }) => targets));
  const isKnown = pods.some(({ outdated }) => outdated);
  return (
    <>
      {rollout && (
        <p class="rollout">
          <strong>{rollout.reason}</strong>
          {isKnown && (
            <progress
              aria-label="Pods replaced"
              max={pods.length}
              value={pods.filter(({ outdated }) => outdated === false).length}
            />
          )}
          <span class="quiet">{rollout.message}</span>
        </p>
      )}
      <ul class="pods" aria-label="Pods">
        {pods.map((pod) => (
          <li key={pod.name}>
            <Mark state={!pod.ready ? "fault" : pod.streaming < pod.targets ? "warning" : "ok"} />
            <a class="clipped" href={listOf({ pod: pod.name })}>
              {pod.name}
            </a>
            <span class="load" aria-hidden="true">
              <span style={{ width: `${(100 * pod.streaming) / most}%` }} />
              <span
                class="lost"
                style={{ width: `${(100 * (pod.targets - pod.streaming)) / most}%` }}
              />
            </span>
            <span class="small">{isPlan ? counted(pod.targets, "device") : loadOf(pod)}</span>
            <span class="quiet small clipped">{notesOn(pod)}</span>
          </li>
        ))}
      </ul>
    </>
  );
}

function loadOf({ ready, streaming, targets, rate: perSecond }: PodFacts): string {
  const count = `${number(streaming)} of ${number(targets)} stream`;
  return [count, ready ? rate(perSecond) : "not ready"].filter(Boolean).join(" · ");
}

function notesOn({ node, outdated }: PodFacts): string {
  return [node && `on ${node}`, outdated && "old template"].filter(Boolean).join(" · ");
}
