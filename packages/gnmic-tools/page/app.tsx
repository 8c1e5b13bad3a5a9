import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Snapshot } from "../src/ui/facts.ts";
import { Clusters } from "./clusters.tsx";
import { Devices } from "./devices.tsx";
import { useFleet } from "./fleet.ts";
import { Headline } from "./headline.tsx";
import { go, href, NO_FILTERS, useRoute, type Route } from "./route.ts";
import { Why } from "./why.tsx";

const VIEWS = { "": "Overview", grid: "Grid", list: "List" };

export function App(): VNode {
  const route = useRoute();
  const { fleet, isCutOff } = useFleet();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = route.theme ?? "";
  }, [route.theme]);
  return (
    <>
      <Header route={route} place={fleet?.overview.place} />
      <main>
        <Headline overview={fleet?.overview} isCutOff={isCutOff} />
        {fleet && (
          <View fleet={fleet} route={route} isDoubtful={isCutOff || Boolean(fleet.overview.loss)} />
        )}
      </main>
      {fleet && route.device && <Why name={route.device} overview={fleet.overview} />}
    </>
  );
}

function View({
  fleet,
  route,
  isDoubtful,
}: {
  fleet: Snapshot;
  route: Route;
  isDoubtful: boolean;
}): VNode {
  return (
    <div class={isDoubtful ? "view doubtful" : "view"}>
      {!route.view && <Clusters overview={fleet.overview} chosen={route.cluster} />}
      <Devices devices={fleet.devices} route={route} />
    </div>
  );
}

function Header({ route, place }: { route: Route; place: string | undefined }): VNode {
  return (
    <header>
      <img src="icon.svg" alt="" width="24" height="24" />
      <strong>gNMIc fleet</strong>
      <span class="quiet place">{place}</span>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([view, name]) => (
          <a
            key={view}
            href={href({ ...(view ? { page: "" } : NO_FILTERS), view })}
            aria-current={view === (route.view ?? "") ? "page" : undefined}
          >
            {name}
          </a>
        ))}
      </nav>
      <select
        aria-label="Theme"
        value={route.theme ?? ""}
        onChange={({ currentTarget }) => go({ theme: currentTarget.value }, "replace")}
      >
        <option value="">System theme</option>
        <option value="light">Light</option>
        <option value="dark">Dark</option>
      </select>
    </header>
  );
}
