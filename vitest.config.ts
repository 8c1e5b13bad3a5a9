import { defaultExclude, defineConfig } from "vitest/config";

const UNIT = {
  maxWorkers: "100%",
  testTimeout: 60_000,
  hookTimeout: 60_000,
  restoreMocks: true,
  unstubEnvs: true,
  expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 20 } },
};

/** These mock or reload modules, so they cannot share them with other files. */
const ISOLATED = [
  "packages/controller-runtime/src/controller/validation.test.ts",
  "packages/controller-runtime/src/webhook/issue.test.ts",
  "packages/gnmic-plan/src/properties.test.ts",
];

export default defineConfig({
  ssr: { resolve: { conditions: ["@gnmic-ts/source", "node"] } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          ...UNIT,
          name: "unit",
          include: [
            "packages/*/src/**/*.test.ts",
            "scripts/**/*.test.ts",
            "test/{docs,fuzz,gnmic,sandbox,model}/**/*.test.ts",
          ],
          exclude: [...defaultExclude, ...ISOLATED],
          // Loading every module anew for each file would almost double the time.
          isolate: false,
        },
      },
      { extends: true, test: { ...UNIT, name: "unit-isolated", include: ISOLATED } },
      {
        extends: true,
        test: {
          name: "e2e",
          include: ["test/e2e/**/*.test.ts"],
          globalSetup: ["test/e2e/support/global-setup.ts"],
          // More than there are cores: most of these tests wait.
          maxWorkers: 4,
          sequence: { groupOrder: 1 },
          testTimeout: 240_000,
          hookTimeout: 240_000,
          expect: { requireAssertions: true, poll: { timeout: 90_000, interval: 100 } },
        },
      },
      {
        extends: true,
        test: {
          name: "nodes",
          include: [process.env.MEASURE ? "test/nodes/bench/*.test.ts" : "test/nodes/*.test.ts"],
          // Each file has a cluster of its own.
          maxWorkers: 2,
          maxConcurrency: 6,
          sequence: { groupOrder: 2 },
          testTimeout: 900_000,
          hookTimeout: 600_000,
          expect: { requireAssertions: true, poll: { timeout: 180_000, interval: 200 } },
        },
      },
    ],
  },
});
