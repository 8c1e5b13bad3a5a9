import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Browser, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { startChromium, UiProcess } from "../sandbox/ui.ts";
import type { Lab } from "./support/index.ts";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Returns a way to open a page in the file's one Chromium. An error or a foreign request fails the test. */
export function useChromium() {
  let browser: Promise<Browser> | undefined;
  afterAll(async () => (await browser)?.close());
  return async (address: string) => {
    const page = await (await (browser ??= startChromium())).newPage();
    page.setDefaultTimeout(120_000);
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on(
      "console",
      (line) => /Content Security|Trusted/.test(line.text()) && faults.push(line.text()),
    );
    page.on(
      "request",
      (it) => it.url().startsWith(address.split("#")[0]!) || faults.push(it.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    return page;
  };
}

export async function startUi(args: string[], command?: [string, ...string[]]) {
  const ui = await UiProcess.start(["--no-open", ...args], command);
  onTestFinished(() => ui.kill().then(() => {}));
  return ui;
}

export function flagsFor({ namespace, sandbox }: Lab, kubeconfig = sandbox.plane.kubeconfigPath) {
  return ["-n", namespace, `--kubeconfig=${kubeconfig}`];
}

export const headline = (page: Page) => () => page.locator("h1").innerText();

/** What axe finds against WCAG 2.1 AA and its own best practices, in both themes. */
export async function barriersOn(page: Page) {
  await page.evaluate(AXE);
  const found: string[] = [];
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await page.evaluate<any>("axe.run({ preload: false })");
    expect(passes.map(({ id }: any) => id)).toContain("color-contrast");
    found.push(
      ...violations.map(({ id, nodes }: any) => `${colorScheme}: ${id}: ${nodes[0].html}`),
    );
  }
  return found;
}
