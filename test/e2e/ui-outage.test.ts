import { expect } from "vitest";
import { CHROMIUM } from "../sandbox/ui.ts";
import { sandboxTest } from "./support/index.ts";
import { barriersOn, flagsFor, headline, startUi, useChromium } from "./ui.fixture.ts";

const test = sandboxTest({ operator: false });
const open = useChromium();

test.skipIf(!CHROMIUM)("the API server goes away, and comes back", async ({ lab, until }) => {
  // An API server that has just started refuses a service account, until it has read the roles.
  await lab.sandbox.startOperator({ kubeconfigPath: lab.sandbox.plane.kubeconfigPath });
  await until.running(2);
  const page = await open((await startUi(flagsFor(lab))).address);
  await expect.poll(headline(page)).toBe("All 2 devices deliver");
  await lab.sandbox.plane.stopApiServer();
  await expect.poll(headline(page)).toBe("Last known: All 2 devices deliver");
  expect(await page.getByRole("alert").innerText()).toContain("connection to the cluster was lost");
  expect(await barriersOn(page)).toEqual([]);

  await lab.sandbox.plane.startApiServer();
  await lab.addDevices(1);
  await expect.poll(headline(page)).toBe("All 3 devices deliver");
});
