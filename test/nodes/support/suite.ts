import { afterAll, test as base, beforeAll, type TestContext } from "vitest";
import { refusalsIn } from "../../sandbox/account.ts";
import { CertManager } from "../../sandbox/cert-manager/cert-manager.ts";
import { Kubernetes } from "../cluster/kubernetes.ts";
import { Lab } from "./lab.ts";
import { Release, type Version } from "./release.ts";
import { gaps, postMortem } from "./report.ts";
import { Steps } from "./steps.ts";
import { doubled } from "./verdicts.ts";

interface Fixtures {
  lab: Lab;
  until: Steps;
  release: Release;
  certManager: CertManager;
}

export type Context = Fixtures & Pick<TestContext, "expect" | "onTestFinished" | "skip">;
export type Scenario = (context: Context) => Promise<void>;
type Declare = (name: string, scenario: Scenario) => void;

export interface SuiteOptions {
  /** Default 2, each in a zone of its own. */
  nodes?: number;
  /** What to install first. Default: `OPERATOR`, or else this checkout's. */
  version?: Version;
}

const DEFAULT_VERSION = process.env.OPERATOR === "released" ? "released" : "operator";

/**
 * Starts a cluster for the file, installs the chart, and returns a way to declare tests,
 * each in a fresh namespace. Every test prints its longest gap, and fails if any device ever had two streams.
 */
export function nodesTest({ nodes = 2, version = DEFAULT_VERSION }: SuiteOptions = {}): Declare {
  let kubernetes: Kubernetes;
  let release: Release;
  let certManager: CertManager;
  let labs = 0;
  beforeAll(async () => {
    kubernetes = new Kubernetes(Number(process.env.VITEST_POOL_ID));
    await kubernetes.start(nodes);
    certManager = await CertManager.install(kubernetes);
    release = new Release(kubernetes);
    await release.install(version);
  });
  afterAll(async () => {
    const [refusal] = refusalsIn((await release?.log()) ?? "");
    await certManager?.stop();
    await kubernetes?.stop();
    if (refusal) throw new Error(`Declare this right, then \`npm run generate\`: ${refusal}`);
  });

  const test = base.extend<Pick<Fixtures, "lab">>({
    lab: async ({ task }, use) => {
      const lab = await Lab.open(kubernetes, `lab-${++labs}`);
      await use(lab);
      const twice = doubled(lab);
      // With its name, as Vitest may put it under another test that runs at the same time.
      if (Number.isFinite(lab.setUp)) console.log(`Longest gap: ${gaps(lab)} (${task.name})`);
      if (task.result?.state === "fail" || twice.length > 0) {
        console.error(`${task.name}: ${await postMortem(lab, release)}`);
      }
      await lab.close();
      if (twice.length > 0) throw new Error(`Two streams at once at ${twice.join(", ")}`);
    },
  });
  return (name, scenario) =>
    test(name, ({ lab, expect, onTestFinished, skip }) => {
      const until = new Steps(lab, expect);
      return scenario({ lab, until, release, certManager, expect, onTestFinished, skip });
    });
}
