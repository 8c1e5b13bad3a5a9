import { expect, test } from "vitest";
import { stringify } from "yaml";
import { podConfig } from "./pod-config.ts";
import { cluster, everything, planWith } from "./resources.fixture.ts";

test.each([
  ["minimal", [cluster("c1", { env: undefined })]],
  ["everything", everything()],
])("the %s Cluster renders as in its golden files", async (name, resources) => {
  const plan = planWith(...resources);
  const yaml = (value: unknown) => stringify(value, { aliasDuplicateObjects: false });

  expect(plan.problems.filter(({ reason }) => reason !== "MetricsExpire")).toEqual([]);
  await expect(plan.objects.map(yaml).join("---\n")).toMatchFileSnapshot(
    `golden/${name}.objects.golden`,
  );
  await expect(yaml(podConfig(plan, plan.targets.keys()))).toMatchFileSnapshot(
    `golden/${name}.config.golden`,
  );
});
