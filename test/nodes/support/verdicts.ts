import type { Lab } from "./lab.ts";
import type { Span } from "./witness.ts";

// Each names the devices that have suffered since counting began. None depends on how long anything took.

export function doubled({ witnesses }: Lab): string[] {
  return witnesses
    .filter(({ spans }) => spans.some((span) => span.doubled))
    .map(({ device }) => device.name);
}

export function reopenedOver(times: number, { witnesses, began }: Lab): string[] {
  return witnesses
    .filter((witness) => !witness.tunnelled && witness.openedSince(began).length > times)
    .map(({ device }) => device.name);
}

/** Those whose next stream had not begun by the time that their pod had stopped. */
export function leftBehind(lab: Lab): string[] {
  const late = (span: Span, next: Span | undefined): boolean =>
    span.end !== undefined &&
    span.end > lab.began &&
    (next === undefined || next.start > stoppedAt(lab, span));
  return lab.witnesses
    .filter(({ tunnelled, spans }) => !tunnelled && spans.some((it, at) => late(it, spans[at + 1])))
    .map(({ device }) => device.name);
}

/** When the pod of a stream was first seen to have stopped. No address is used twice in a test. */
function stoppedAt({ history }: Lab, { from, start }: Span): number {
  const sightings = history.pods.since(0);
  const { uid } =
    sightings.find(({ object }) => object.status?.podIP === from)?.object.metadata ?? {};
  if (!uid) throw new Error(`A stream came from ${from}, which is no pod's address`);
  const stop = sightings.find(
    ({ at, object: { metadata, status }, deleted }) =>
      at > start &&
      metadata.uid === uid &&
      (deleted || status?.containerStatuses?.[0]?.state?.terminated),
  );
  return stop?.at ?? Infinity;
}

/** What a gentle change leaves empty: no device waited for a pod, or was moved too often. */
export function harm(lab: Lab, moves = 2): object {
  return { leftBehind: leftBehind(lab), movedTooOften: reopenedOver(moves, lab) };
}

export const NO_HARM = { leftBehind: [], movedTooOften: [] };
