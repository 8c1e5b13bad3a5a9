import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import { runHelm } from "../sandbox/helm/helm.ts";
import { CHART, objectsIn } from "./support/chart.ts";
import { sandboxTest } from "./support/index.ts";

const test = sandboxTest({ operator: false });
const ASKED = [
  "list clusters",
  "list outputs",
  "create targets",
  "delete subscriptions",
  "create targetsources",
  "patch targetprofiles",
  "create outputs",
  "create pipelines",
  "create clusters",
  "patch clusters --subresource=scale",
  "patch targets --subresource=status",
  "get secrets",
];

test("the chart's roles for people are off by default, and grant what the docs say", async ({
  lab,
}) => {
  const { plane } = lab.sandbox;
  const roles = async (...flags: string[]) =>
    objectsIn(await runHelm(plane, ["template", "gnmic-operator", CHART, ...flags])).filter(
      ({ metadata }) => /-(viewer|device-manager|admin)$/.test(metadata.name),
    );
  expect(await roles()).toEqual([]);
  const items = await roles("--set=rbac.userRoles.create=true");
  expect(JSON.stringify(items)).not.toMatch(/aggregat/i);
  const file = join(plane.folder, "roles.json");
  await writeFile(file, JSON.stringify({ apiVersion: "v1", kind: "List", items }));
  await lab.kubectl("apply", "-f", file);

  const allowed = async (role: string) => {
    const answers = ASKED.map((words) =>
      lab.kubectl("auth", "can-i", ...words.split(" "), `--as=${role}`).then(
        () => [words],
        () => [],
      ),
    );
    return (await Promise.all(answers)).flat();
  };
  for (const [role, rights] of [
    ["viewer", 2],
    ["device-manager", 4],
    ["admin", 10],
  ] as const) {
    await lab.kubectl(
      "create",
      "rolebinding",
      role,
      `--clusterrole=gnmic-operator-${role}`,
      `--user=${role}`,
    );
    await expect.poll(() => allowed(role)).toEqual(ASKED.slice(0, rights));
  }
});
