import { Component, type VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Device } from "../src/ui/facts.ts";
import { grouped, type Group } from "./choosing.ts";
import { go } from "./route.ts";
import { number } from "./words.ts";

/** Up to so many devices have their names beside them, and up to so many a large mark. */
const MOST = { named: 150, large: 2000 };

export function Grid({ devices, by }: { devices: readonly Device[]; by: string }): VNode {
  const groups = useMemo(() => grouped(devices, by), [devices, by]);
  const size =
    devices.length <= MOST.named ? "named" : devices.length <= MOST.large ? "large" : "dense";
  return (
    <div class={`grid ${size}`} onClick={open} onKeyDown={move}>
      {groups.map((group) => (
        <Cells key={group.name} group={group} isNamed={size === "named"} />
      ))}
    </div>
  );
}

/** Drawn again only when one of its own devices has changed. */
class Cells extends Component<{ group: Group; isNamed: boolean }> {
  override shouldComponentUpdate({ group: { devices }, isNamed }: Cells["props"]): boolean {
    const drawn = this.props.group.devices;
    return (
      isNamed !== this.props.isNamed ||
      devices.length !== drawn.length ||
      devices.some((it, at) => it !== drawn[at])
    );
  }

  render({ group: { name, devices, troubled }, isNamed }: Cells["props"]): VNode {
    return (
      <div>
        <h3>
          <span class="clipped">{name}</span>
          <span class="quiet small">
            {troubled > 0
              ? `${number(troubled)} of ${number(devices.length)} in trouble`
              : number(devices.length)}
          </span>
        </h3>
        <div class="cells" role="toolbar" aria-label={name}>
          {devices.map(({ key, name: device, state, reason }, at) => (
            <button
              key={key}
              class={isNamed ? `tile ${state}` : `mark ${state}`}
              value={key}
              title={`${device}: ${reason}`}
              tabindex={at === 0 ? 0 : -1}
            >
              {isNamed && <span class={`mark ${state}`} />}
              {isNamed && <span class="clipped">{device}</span>}
              {isNamed && state !== "ok" && <span class={`reason clipped ${state}`}>{reason}</span>}
            </button>
          ))}
        </div>
      </div>
    );
  }
}

function open({ target }: Event): void {
  const device = (target as Element).closest("button")?.value;
  if (device) go({ device });
}

/** Tab goes from group to group, and the arrows within one. */
function move(event: KeyboardEvent): void {
  const cell = (event.target as Element).closest("button");
  if (!cell?.parentElement) return;
  const cells = [...cell.parentElement.children] as HTMLElement[];
  const columns = getComputedStyle(cell.parentElement).gridTemplateColumns.split(" ").length;
  const at = cells.indexOf(cell);
  const places: Record<string, number> = {
    ArrowLeft: at - 1,
    ArrowRight: at + 1,
    ArrowUp: at - columns,
    ArrowDown: at + columns,
    Home: 0,
    End: cells.length - 1,
  };
  if (!Object.hasOwn(places, event.key) || event.altKey) return;
  event.preventDefault();
  cells[places[event.key] ?? at]?.focus();
}
