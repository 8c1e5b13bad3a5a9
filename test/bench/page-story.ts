import { Target } from "@gnmic-ts/gnmic-api";
import { startChromium, UiProcess } from "../sandbox/ui.ts";
import type { FleetStory } from "./fleet-story.ts";
import type { Stage } from "./stage.ts";
import { median, type Measures } from "./table.ts";

/** How soon `ui` shows a fleet, and then follows a key, a click and a change. */
export async function pageStory(stage: Stage, { targets, pods }: FleetStory): Promise<Measures> {
  await stage.prepare(pods);
  await stage.createTargets(targets);
  await stage.start();
  await stage.until(() => stage.reported.size === targets);
  await using browser = await startChromium();
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, bypassCSP: true });
  const timed = async (act: () => Promise<unknown>, shown: string): Promise<number> => {
    const start = performance.now();
    await act();
    await page.waitForFunction(shown, undefined, { polling: "raf" });
    await page.evaluate(
      "new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))",
    );
    return performance.now() - start;
  };
  const cells = (count: number): string =>
    `document.querySelectorAll(".cells button").length === ${count}`;

  const start = performance.now();
  const flags = ["--no-open", "-A", `--kubeconfig=${stage.sandbox.plane.kubeconfigPath}`];
  const ui = await UiProcess.start(flags);
  const listed = performance.now() - start;
  const opened = await timed(() => page.goto(ui.address), cells(targets));
  const clicked = await timed(
    () => page.locator(".cells button").first().click(),
    `document.querySelector("dialog h2")`,
  );
  await page.keyboard.press("Escape");
  const changes: number[] = [];
  for (let at = 1; at <= 5; at++)
    changes.push(await timed(() => stage.lab.delete(Target, `device-${at}`), cells(targets - at)));
  const searched = await timed(() => page.locator("input").fill(`device-${targets - 1}`), cells(1));
  await ui.stop();
  return {
    "From the command until it prints its address, ms": listed,
    "From opening that until every device is drawn, ms": opened,
    "From a click until `why` is shown, ms": clicked,
    "From a change in the cluster until it is drawn, median, ms": median(changes),
    "From a search until its result is drawn, ms": searched,
  };
}
