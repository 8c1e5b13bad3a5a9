import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Finding, Overview, State } from "../src/ui/facts.ts";
import { Mark } from "./mark.tsx";
import { listOf } from "./route.ts";
import { counted, number } from "./words.ts";

const SHOWN = 5;

/** Is all well? */
export function Headline({
  overview,
  isCutOff,
}: {
  overview: Overview | undefined;
  isCutOff: boolean;
}): VNode {
  const doubts = doubtsOf(overview, isCutOff);
  const findings = overview?.findings ?? [];
  const isDoubtful = doubts.length > 0 || !overview;
  const state: State = isDoubtful
    ? "unknown"
    : (findings[0]?.state ?? (overview.selected > 0 ? "ok" : "idle"));
  const line = overview ? (isDoubtful ? "Last known: " : "") + countOf(overview) : "Connecting…";
  useEffect(() => {
    document.title = `${line} · gNMIc fleet`;
  }, [line]);
  return (
    <section class="headline" aria-label="Summary">
      <h1 aria-live="polite">
        <Mark state={state} />
        <span>
          {line} <span class="quiet">{reasonsOf(findings)}</span>
        </span>
      </h1>
      {doubts.map((doubt) => (
        <p key={doubt} class="doubt" role="alert">
          {doubt}
        </p>
      ))}
      <Findings findings={findings.slice(0, SHOWN)} />
      {findings.length > SHOWN && (
        <details>
          <summary>{findings.length - SHOWN} more</summary>
          <Findings findings={findings.slice(SHOWN)} />
        </details>
      )}
    </section>
  );
}

function countOf({ selected, delivering, isPlan }: Overview): string {
  if (selected === 0) return "No device is selected";
  const verb = isPlan ? "would be collected" : selected === 1 ? "delivers" : "deliver";
  const some = delivering === selected && selected > 1 ? "All" : `${number(delivering)} of`;
  return `${some} ${counted(selected, "device")} ${verb}`;
}

function reasonsOf(findings: readonly Finding[]): string {
  const ofDevices = findings.filter(({ devices }) => devices > 0);
  const words = ofDevices.slice(0, 3).map(({ devices, reason }) => `${number(devices)} ${reason}`);
  if (words.length === 0)
    return findings.length > 0 ? `with ${counted(findings.length, "thing")} to see to` : "";
  return words.join(", ") + (ofDevices.length > words.length ? ", …" : "");
}

function doubtsOf(overview: Overview | undefined, isCutOff: boolean): string[] {
  if (isCutOff)
    return [
      "The command that serves this page has stopped. Start it again, and open its new address.",
    ];
  const { loss, stale = [] } = overview ?? {};
  if (!loss) return stale.map((warning) => `${warning}.`);
  const since = new Date(loss.since).toLocaleTimeString();
  return [`The connection to the cluster was lost at ${since}, and is tried again. ${loss.error}`];
}

function Findings({ findings }: { findings: readonly Finding[] }): VNode | null {
  if (findings.length === 0) return null;
  return (
    <ul class="findings">
      {findings.map(({ state, reason, subject, message, devices }) => (
        <li key={`${reason} ${subject} ${message}`}>
          <Mark state={state} />
          <strong>{reason}</strong>
          {devices > 0 ? (
            <a href={listOf({ reason })}>{counted(devices, "device")}</a>
          ) : (
            <span>{subject}</span>
          )}
          <span class="quiet clipped" title={message}>
            {devices > 0 ? `${subject}: ${message}` : message}
          </span>
        </li>
      ))}
    </ul>
  );
}
