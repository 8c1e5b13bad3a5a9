import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { WORST_FIRST, type Device } from "../src/ui/facts.ts";
import { filtered, LABEL } from "./choosing.ts";
import { Grid } from "./grid.tsx";
import { List } from "./list.tsx";
import { Mark } from "./mark.tsx";
import { go, href, type Route } from "./route.ts";
import { number, STATE_NAMES } from "./words.ts";

interface Props {
  devices: readonly Device[];
  route: Route;
}

export function Devices({ devices, route }: Props): VNode {
  const { q, state, reason, pipeline, pod, view, group = "pod" } = route;
  const shown = useMemo(() => filtered(devices, route), [devices, q, state, reason, pipeline, pod]);
  return (
    <section class="card" aria-label="Devices">
      <div class="controls">
        <h2>
          Devices{" "}
          <span class="quiet">
            {(shown.length < devices.length ? `${number(shown.length)} of ` : "") +
              number(devices.length)}
          </span>
        </h2>
        <Filters devices={devices} route={route} />
        <input
          type="search"
          aria-label="Search"
          placeholder="Name, address or label"
          value={q ?? ""}
          onInput={({ currentTarget }) => go({ q: currentTarget.value, page: "" }, "replace")}
        />
        {view !== "list" && <GroupBy devices={devices} route={route} />}
      </div>
      {shown.length === 0 ? (
        <p class="quiet">{devices.length > 0 ? "No device matches." : "There are no devices."}</p>
      ) : view === "list" ? (
        <List devices={shown} page={Number(route.page)} />
      ) : (
        <Grid devices={shown} by={group} />
      )}
    </section>
  );
}

/** The states are the legend too. */
function Filters({ devices, route }: Props): VNode {
  const byState = useMemo(() => Map.groupBy(devices, ({ state }) => state), [devices]);
  const states = WORST_FIRST.filter((state) => byState.has(state) || state === route.state);
  const others = (["reason", "pipeline", "pod"] as const).filter((filter) => route[filter]);
  return (
    <div class="filters" role="group" aria-label="Filters">
      {states.map((state) => (
        <button
          key={state}
          aria-pressed={state === route.state}
          onClick={() => go({ state: state === route.state ? "" : state, page: "" })}
        >
          <span aria-hidden="true">
            <Mark state={state} />
          </span>
          {STATE_NAMES[state]} <span class="quiet">{number(byState.get(state)?.length ?? 0)}</span>
        </button>
      ))}
      {others.map((filter) => (
        <a key={filter} href={href({ [filter]: "", page: "" })} title="Remove this filter">
          {filter}: {route[filter]} ×
        </a>
      ))}
    </div>
  );
}

function GroupBy({ devices, route }: Props): VNode {
  const keys = useMemo(
    () => [...new Set(devices.flatMap(({ labels }) => Object.keys(labels)))].sort(),
    [devices],
  );
  return (
    <label>
      Group by{" "}
      <select
        value={route.group ?? "pod"}
        onChange={({ currentTarget }) => go({ group: currentTarget.value })}
      >
        <option>pod</option>
        <option>reason</option>
        <option>namespace</option>
        <optgroup label="Label">
          {keys.map((key) => (
            <option key={key} value={LABEL + key}>
              {key}
            </option>
          ))}
        </optgroup>
      </select>
    </label>
  );
}
