import { Fragment, type VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Overview } from "../src/ui/facts.ts";
import { verdictOf } from "../src/ui/verdicts.ts";
import type { Explanation } from "../src/why/explain.ts";
import { caveatOf, delivery, listed, UNKNOWN } from "../src/why/phrases.ts";
import type { WhyReport } from "../src/why/report.ts";
import type { Route } from "../src/why/route.ts";
import { Mark } from "./mark.tsx";
import { go } from "./route.ts";

async function ask(device: string, signal: AbortSignal): Promise<WhyReport> {
  const response = await fetch(`why?${new URLSearchParams({ device }).toString()}`, { signal });
  return response.ok
    ? ((await response.json()) as WhyReport)
    : { targets: [], warnings: [await response.text()] };
}

/** What `why` says of a device. It is asked again with each change. */
export function Why({ name, overview }: { name: string; overview: Overview }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [report, setReport] = useState<WhyReport>();
  useEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    const abort = new AbortController();
    // The headline says so if the command has gone.
    ask(name, abort.signal).then(setReport, () => {});
    return () => abort.abort();
  }, [name, overview]);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      aria-label={`Device ${name}`}
      onClose={() => go({ device: "" })}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div>
        <button class="close" onClick={close}>
          Close
        </button>
        {report?.targets.map((target, at) => (
          <Device key={at} target={target} isPlan={overview.isPlan} />
        ))}
        {report?.warnings.map((warning) => (
          <p key={warning} class="doubt">
            {warning}
          </p>
        ))}
      </div>
    </dialog>
  );
}

function Device({ target, isPlan }: { target: Explanation; isPlan: boolean }): VNode {
  const { name, ready, reason, message, remedy, selectedBy, notSelectedBy, warnings } = target;
  const { state } = verdictOf(target);
  return (
    <article>
      <h2>
        <Mark state={ready && caveatOf(selectedBy) ? "warning" : state} />
        <span>
          {name} {verdictWords(target, isPlan)}
        </span>
      </h2>
      {!ready && (
        <div class={`cure ${state}`}>
          <Fields values={{ Reason: reason, Cause: message, "To do": remedy ?? "" }} />
        </div>
      )}
      <Fields values={factsOf(target)} />
      {selectedBy.map((route) => (
        <Fragment key={route.pipeline}>
          <h3>Pipeline {route.pipeline}</h3>
          <Fields values={routeFields(route, isPlan)} />
        </Fragment>
      ))}
      {notSelectedBy.length > 0 && <h3>Other Pipelines do not select it</h3>}
      <Fields
        values={Object.fromEntries(
          notSelectedBy.map(({ pipeline, reasons }) => [pipeline, reasons.join("\n")]),
        )}
      />
      {warnings.map((warning) => (
        <p key={warning} class="doubt">
          {warning}
        </p>
      ))}
    </article>
  );
}

function verdictWords({ ready, reason, selectedBy }: Explanation, isPlan: boolean): string {
  if (isPlan) return ready ? "would be collected" : "would not be collected";
  if (ready) return `is streaming${caveatOf(selectedBy)}`;
  return UNKNOWN.has(reason) ? "may not be streaming" : "is not streaming";
}

function factsOf({
  namespace,
  address,
  policy = "",
  profile,
  labels,
  clusters,
}: Explanation): Record<string, string> {
  const places = Object.values(clusters).map(({ pod, state, connectionState, lastUpdated }) =>
    [pod, state, connectionState, lastUpdated && `since ${new Date(lastUpdated).toLocaleString()}`]
      .filter(Boolean)
      .join(", "),
  );
  return {
    Namespace: namespace,
    Address: address || "none: it dials in",
    Policy: policy,
    Profile: profile,
    Labels: Object.entries(labels)
      .map(([key, value]) => `${key}=${value}`)
      .join("\n"),
    Pod: places.join("\n"),
  };
}

function routeFields(route: Route, isPlan: boolean): Record<string, string> {
  const { by, cluster, subscriptions, processors, outputs, ready, reason, message } = route;
  return {
    "Selected by": by,
    Cluster: cluster,
    Subscriptions: listed(subscriptions) || "none",
    Processors: listed(processors),
    Outputs: listed(outputs) || "none",
    Delivery: isPlan ? "" : outputs.map((it) => `${it.name}: ${delivery(it)}`).join("\n"),
    "Not ready": ready ? "" : `${reason}: ${message}`,
  };
}

function Fields({ values }: { values: Record<string, string> }): VNode | null {
  const filled = Object.entries(values).filter(([, value]) => value);
  if (filled.length === 0) return null;
  return (
    <dl>
      {filled.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
