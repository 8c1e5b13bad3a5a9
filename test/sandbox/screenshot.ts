// Takes the README's picture of `ui`, of a fleet in the sandbox.
import { join } from "node:path";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { Lab } from "../e2e/support/lab.ts";
import * as make from "../e2e/support/manifests.ts";
import { ROOT } from "../e2e/support/project.ts";
import { Sandbox } from "./sandbox.ts";
import { startChromium, UiProcess } from "./ui.ts";

const SITES = ["ams", "fra", "lon"];
const NAMES = ["spine1", "spine2", "leaf1", "leaf2", "leaf3", "leaf4"];

async function populate(lab: Lab): Promise<void> {
  for (const site of SITES) {
    for (const name of NAMES) {
      const device = await lab.startDevice({ name: `${site}-${name}` });
      await lab.apply(make.target(device, {}, { site, role: name.replace(/\d/, "") }));
      if (device.name === "fra-leaf3") await device.setBehaviour("down");
    }
  }
  const role = (name: string): object => ({ targetSelectors: [{ matchLabels: { role: name } }] });
  const outputs = { outputRefs: ["prometheus"], processorRefs: ["add-region"] };
  await lab.apply(
    make.secret(),
    make.profile(),
    make.output(),
    make.cluster({ replicas: 3 }),
    make.subscription({ sampleInterval: "1s" }),
    make.resource("Processor", "add-region", {
      type: "event-add-tag",
      config: { add: { region: "eu" }, "tag-names": ["."] },
    }),
    make.pipeline({ ...role("leaf"), outputs }, "access"),
    make.pipeline({ ...role("spine") }, "backbone"),
  );
}

const [sandbox, browser] = await Promise.all([Sandbox.start(), startChromium()]);
try {
  const metrics = `127.0.0.1:${await freePort()}`;
  await populate(await Lab.open(sandbox, "telemetry"));
  await sandbox.startOperator({ args: [`--metrics-bind-address=${metrics}`] });
  const flags = ["--no-open", "-n", "telemetry", `--metrics-url=http://${metrics}/metrics`];
  const ui = await UiProcess.start([...flags, `--kubeconfig=${sandbox.plane.kubeconfigPath}`]);
  const page = await browser.newPage({
    viewport: { width: 1280, height: 600 },
    deviceScaleFactor: 1.5,
  });
  page.setDefaultTimeout(180_000);
  await page.goto(`${ui.address}#group=label:site`);
  await page.getByRole("heading", { name: "17 of 18 devices deliver" }).waitFor();
  // Each edge from devices or to an Output, and each pod.
  await page.locator("svg text, .pods li").filter({ hasText: "msg/s" }).nth(6).waitFor();
  await page.screenshot({ path: join(ROOT, "docs/ui.png"), fullPage: true });
  await ui.stop();
} finally {
  await Promise.all([browser.close(), sandbox.stop()]);
}
