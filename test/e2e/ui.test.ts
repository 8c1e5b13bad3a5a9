import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FaultyProxy } from "@gnmic-ts/controller-runtime/testing";
import { Output, Target } from "@gnmic-ts/gnmic-api";
import { describe, expect, onTestFinished } from "vitest";
import { BIN } from "../sandbox/operator-process.ts";
import { CHROMIUM, UiProcess } from "../sandbox/ui.ts";
import { cli } from "./cli.fixture.ts";
import {
  cluster,
  output,
  pipeline,
  resource,
  sandboxTest,
  SELECTED,
  stack,
  subscription,
  target,
} from "./support/index.ts";
import { ROOT } from "./support/project.ts";
import { startTcpSink } from "./support/sinks/index.ts";
import { barriersOn, flagsFor, headline, startUi, useChromium } from "./ui.fixture.ts";

const test = sandboxTest();
const open = useChromium();
const HOSTILE = `<img src=x onerror="document.title='owned'"></script><b>&amp;`;

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  test("a device goes silent, and the page shows it and why", async ({ lab, until }) => {
    const [, silent] = await until.running(12, { replicas: 3 });
    await lab.apply(subscription({ sampleInterval: "1s" }));
    const page = await open((await startUi(flagsFor(lab))).address);
    await expect.poll(headline(page)).toBe("All 12 devices deliver");
    expect(await page.getByRole("list", { name: "Pods" }).innerText()).toMatch(
      /gnmic-main-0\s+4 of 4 stream\s+on \S+/,
    );
    expect(await barriersOn(page)).toEqual([]);

    silent!.setPath("/", "empty");
    await expect.poll(headline(page)).toBe("11 of 12 devices deliver 1 NoData");
    expect(await page.locator(".node.fault").allInnerTexts()).toEqual([
      expect.stringMatching(/^Devices\s+12 selected\s+1 NoData/),
    ]);
    expect(await barriersOn(page)).toEqual([]);

    await page.getByRole("button", { name: "device-1 NoData" }).click();
    const said = await cli(["why", "device-1", "--output=json", ...flagsFor(lab)]);
    const [{ message, remedy }] = JSON.parse(said.out).targets;
    await expect.poll(() => page.getByRole("dialog").innerText()).toContain(remedy);
    expect(await page.getByRole("dialog").innerText()).toContain(message);
    expect(await barriersOn(page)).toEqual([]);

    silent!.setPath("/", "data");
    await page.getByRole("heading", { name: "device-1 is streaming" }).waitFor();
  });

  test("a fault of an Output or a Processor is shown there", async ({ lab, until }) => {
    const sink = await startTcpSink(onTestFinished);
    await until.running(2);
    await lab.apply(
      subscription({ sampleInterval: "1s" }),
      output(sink.output, "sink"),
      pipeline({ outputs: { outputRefs: ["prometheus", "sink"] } }),
      pipeline(
        {
          targetSelectors: [{ matchLabels: { a: "b" } }],
          outputs: { outputRefs: ["prometheus"], processorRefs: ["gone"] },
        },
        "other",
      ),
    );
    await until.reason(Output, "sink", "Accepted");
    const page = await open((await startUi(flagsFor(lab))).address);
    await sink.stop();
    await expect.poll(headline(page)).toBe("0 of 2 devices deliver 2 NotDelivered");
    await expect
      .poll(async () => (await page.locator(".node.fault strong").allInnerTexts()).sort())
      .toEqual(["gone", "main", "other", "sink"]);
    expect(await barriersOn(page)).toEqual([]);
  });

  test("a rollout that is held up shows how far it has got", async ({ lab, until }) => {
    await until.running(2, { replicas: 2 });
    const page = await open((await startUi(flagsFor(lab))).address);
    const podTemplate = {
      volumes: [{ name: "late", configMap: { name: "late" } }],
      volumeMounts: [{ name: "late", mountPath: "/late" }],
    };
    await lab.apply(cluster({ replicas: 2, podTemplate }));
    const pods = () => page.getByRole("list", { name: "Pods" }).innerText();
    await expect.poll(async () => (await pods()).match(/old template/g)).toHaveLength(2);
    await page.getByRole("progressbar", { name: "Pods replaced" }).waitFor();

    await lab.kubectl("create", "configmap", "late");
    await expect.poll(() => page.locator(".rollout").count()).toBe(0);
    expect(await pods()).not.toContain("old template");
  });

  test("each view has a URL, and the keyboard reaches a device", async ({ lab, until }) => {
    const devices = await until.running(6);
    await lab.apply(
      ...devices.map((it, at) => target(it, {}, { ...SELECTED, site: at < 4 ? "ams" : "fra" })),
    );
    const { address } = await startUi(flagsFor(lab));
    const page = await open(address);
    await page.getByLabel("Group by").selectOption("site");
    await expect
      .poll(() => page.getByRole("heading", { level: 3 }).allTextContents())
      .toEqual(["ams4", "fra2"]);

    await page.getByLabel("Group by").focus();
    for (const key of ["Tab", "Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await page.getByRole("heading", { name: "device-5 is streaming" }).waitFor();
    await (
      await open(page.url())
    )
      .getByRole("heading", { name: "device-5 is streaming" })
      .waitFor();
    await page.keyboard.press("Escape");
    await expect.poll(() => page.locator(":focus").innerText()).toBe("device-5");

    await page.getByRole("link", { name: "List" }).click();
    await page.getByRole("searchbox").pressSequentially("site=fra DEVICE");
    const rows = (of: typeof page) => () => of.getByRole("row").getByRole("link").allInnerTexts();
    await expect.poll(rows(page)).toEqual(["device-4", "device-5"]);
    await expect.poll(rows(await open(page.url()))).toEqual(["device-4", "device-5"]);
    expect(await barriersOn(page)).toEqual([]);
    await lab.delete(Target, "device-4");
    await expect.poll(rows(page)).toEqual(["device-5"]);
  });

  test("hostile text in a label, a status or the URL stays text", async ({ lab }) => {
    await lab.apply(...stack());
    await lab.apply(pipeline({ targetRefs: [HOSTILE], outputs: { outputRefs: [HOSTILE] } }));
    const live = await open(
      `${(await startUi(flagsFor(lab))).address}#pod=${encodeURIComponent(HOSTILE)}`,
    );
    await expect.poll(() => live.locator(".findings").innerText()).toContain("<img src=x onerror=");
    expect(await live.locator(".flow").innerText()).toContain(HOSTILE);

    // The API server refuses such a label, and so does a plan, which quotes it.
    const file = join(lab.sandbox.plane.folder, "hostile.json");
    const items = [
      ...stack(),
      target({ name: "leaf", address: "127.0.0.1:1" }, {}, { ...SELECTED, [HOSTILE]: "x" }),
    ];
    writeFileSync(file, JSON.stringify({ apiVersion: "v1", kind: "List", items }));
    const planned = await open((await startUi(["-f", file])).address);
    await expect.poll(() => planned.locator("main").innerText()).toContain("<img src=x onerror=");
    for (const page of [live, planned])
      expect(await page.locator("main img, main b, body script").count()).toBe(0);
  });

  test("files are shown with no cluster", async () => {
    const page = await open((await startUi(["-f", join(ROOT, "examples/quickstart")])).address);
    await expect.poll(headline(page)).toMatch(/^All 12 devices would be collected/);
    expect(await page.locator(".node strong").allInnerTexts()).toEqual([
      "fabric",
      "12 selected",
      "prometheus",
    ]);
    await page.getByRole("button", { name: "leaf1", exact: true }).click();
    await expect
      .poll(() => page.getByRole("dialog").innerText())
      .toMatch(/leaf1 would be collected[^]*gnmic-quickstart-1/);
    expect(await barriersOn(page)).toEqual([]);
  });

  test("it says when status is stale, and when its command has gone", async ({ lab }) => {
    const spec = { holderIdentity: "gone", renewTime: "2026-01-01T00:00:00.000000Z" };
    const ui = await startUi(flagsFor(lab));
    const page = await open(ui.address);
    await expect.poll(headline(page)).toBe("No device is selected");
    await lab.apply({
      ...resource("Lease", "47942d33.gnmic.dev", spec),
      apiVersion: "coordination.k8s.io/v1",
    });
    await expect
      .poll(() => page.getByRole("alert").innerText())
      .toContain("all status may be stale");
    await lab.kubectl("delete", "lease", "47942d33.gnmic.dev");
    expect(await ui.stop()).toBe(0);
    await expect.poll(() => page.getByRole("alert").innerText()).toContain("has stopped");
  });

  test("it lists and watches, and asks for no Secret", async ({ lab, until }) => {
    await until.running(1);
    const proxy = await FaultyProxy.start(lab.sandbox.plane);
    onTestFinished(() => proxy.stop());
    const { address } = await startUi(flagsFor(lab, proxy.kubeconfigPath));
    const page = await open(`${address}#device=${lab.namespace}/device-0`);
    await page.getByRole("heading", { name: "device-0 is streaming" }).waitFor();
    await (
      await open(`${address}#device=elsewhere/secret`)
    )
      .getByText("there is no Target")
      .waitFor();
    expect(new Set(proxy.requests().map(({ verb }) => verb))).toEqual(new Set(["list", "watch"]));
    expect(JSON.stringify(proxy.requests())).not.toMatch(/secret|elsewhere/);
  });
});

test("a user with only the rights of `status`, and watch, gets the page", async ({
  lab,
  until,
}) => {
  await until.running(1);
  const kinds = "clusters,pipelines,targets,targetprofiles,subscriptions,processors,outputs";
  await lab.kubectl("create", "serviceaccount", "viewer");
  const kubeconfig = await lab.sandbox.plane.kubeconfigFor(
    (await lab.kubectl("create", "token", "viewer")).trim(),
  );
  expect((await cli(["ui", ...flagsFor(lab, kubeconfig)])).err).toContain(
    "Ask for the right to list",
  );

  await lab.kubectl("create", "role", "viewer", "--verb=list,watch", `--resource=${kinds}`);
  await lab.kubectl(
    "create",
    "rolebinding",
    "viewer",
    "--role=viewer",
    `--serviceaccount=${lab.namespace}:viewer`,
  );
  await expect.poll(async () => (await cli(["status", ...flagsFor(lab, kubeconfig)])).code).toBe(0);
  const ui = await startUi(flagsFor(lab, kubeconfig));
  await expect
    .poll(async () => (await ui.snapshot()).overview)
    .toMatchObject({ delivering: 1, noRates: expect.stringContaining("no pod") });
});

test("the browser is given a private file, and never the address", async ({ lab }) => {
  const folder = join(lab.sandbox.plane.folder, lab.namespace);
  mkdirSync(folder);
  const opener = `#!/bin/sh\n{ echo "$@"; stat -c %a "$1"; cat "$1"; } > ${folder}/opened`;
  writeFileSync(join(folder, "xdg-open"), opener, { mode: 0o755 });
  const ui = await UiProcess.start(flagsFor(lab), [
    "env",
    `PATH=${folder}:${process.env.PATH}`,
    process.execPath,
    BIN,
  ]);
  onTestFinished(() => ui.stop().then(() => {}));
  await expect
    .poll(() => readFileSync(join(folder, "opened"), "utf8").split("\n"))
    .toEqual([
      expect.stringMatching(/^\S+\/open\.html$/),
      "600",
      expect.stringContaining(ui.address),
    ]);
});
