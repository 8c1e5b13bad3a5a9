import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { worseFirst, type Device } from "../src/ui/facts.ts";
import { labelsOf } from "./choosing.ts";
import { Mark } from "./mark.tsx";
import { href } from "./route.ts";

const ROWS = 100;

export function List({
  devices,
  page: asked,
}: {
  devices: readonly Device[];
  page: number;
}): VNode {
  const sorted = useMemo(() => devices.toSorted(worseFirst), [devices]);
  const pages = Math.ceil(sorted.length / ROWS);
  const page = Math.min(Math.max(Math.trunc(asked) || 1, 1), pages);
  const isMixed = sorted.some(({ namespace }) => namespace !== sorted[0]?.namespace);
  return (
    <>
      <div class="scrolls">
        <table>
          <thead>
            <tr>
              {["Device", "State", "Address", "Pod", "Labels"].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.slice((page - 1) * ROWS, page * ROWS).map((device) => (
              <tr key={device.key}>
                <td>
                  <a href={href({ device: device.key })}>
                    {isMixed ? `${device.namespace}/${device.name}` : device.name}
                  </a>
                </td>
                <td>
                  <Mark state={device.state} /> {device.reason}
                </td>
                <td>{device.address || "dials in"}</td>
                <td>{device.pods.join(", ")}</td>
                <td class="quiet">{labelsOf(device).join(", ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pages > 1 && (
        <nav class="pages" aria-label="Pages">
          {page > 1 && <a href={href({ page: `${page - 1}` })}>Previous</a>}
          <span class="quiet">
            Page {page} of {pages}
          </span>
          {page < pages && <a href={href({ page: `${page + 1}` })}>Next</a>}
        </nav>
      )}
    </>
  );
}
