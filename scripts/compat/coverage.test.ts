import { expect, test } from "vitest";
import { uncovered } from "./coverage.ts";
import { releases } from "./releases.ts";
import { releasedFixture } from "./stored-objects.ts";

test.each(releases())("the objects of %s cover its schemas", (release) => {
  expect(uncovered(releasedFixture(release))).toEqual([]);
});

test.each([
  [/"balancedOver"/, "Cluster status.balancedOver: is never stored"],
  [/"udp"/, 'Output spec.type: is never "udp"'],
  [
    /"kind":"Cluster","written":(?!.*"replicas".*"stored")/,
    "Cluster spec.replicas: is never left out",
  ],
])("without the objects that match %s, there is a gap", (dropped, gap) => {
  const { schemas, objects } = releasedFixture("58348d4");
  const rest = objects.filter((it) => !dropped.test(JSON.stringify(it)));

  expect(uncovered({ schemas, objects: rest })).toContain(gap);
});
