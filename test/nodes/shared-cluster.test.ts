// What stays within a namespace runs at once on one cluster, the longest first.
import { describe } from "vitest";
import * as bad from "./scenarios/bad-templates.fixture.ts";
import {
  flushedInEviction,
  flushedInRollout,
  flushedWhenAlone,
} from "./scenarios/flushing.fixture.ts";
import { movedSeries } from "./scenarios/moved-series.fixture.ts";
import { fullQuota, hardAntiAffinity } from "./scenarios/no-room.fixture.ts";
import {
  closedToDiscovery,
  refusedService,
  refusedStatefulSet,
} from "./scenarios/refusals.fixture.ts";
import * as rollouts from "./scenarios/rollouts.fixture.ts";
import * as rows from "./scenarios/rows.fixture.ts";
import { tunnelRollout } from "./scenarios/tunnels.fixture.ts";
import { nodesTest } from "./support/suite.ts";

const scenario = nodesTest();

describe.concurrent("on two nodes", () => {
  scenario("old pods survive a stalled change of restPort", bad.stalledRestPort);
  scenario("old pods survive a stalled change of api.tls", bad.stalledApiTls);
  scenario("no device waits for a slow pull", rows.slowPull({ replicas: 3 }));
  scenario("no device waits for a slow pull, with 1 replica", rows.slowPull({ replicas: 1 }));
  scenario(
    "a mistyped image harms nothing, and mending it resumes",
    rows.mistypedImage({ replicas: 2 }),
  );
  scenario("a mistyped image harms nothing, with 1 replica", rows.mistypedImage({ replicas: 1 }));
  scenario("a renewed certificate rolls gently", rows.renewedCertificate({ replicas: 2 }));
  scenario("kubectl follows a new template's rollout to its end", rollouts.kubectlFollows);
  scenario("kubectl rollout restart is as gentle as an edit", rollouts.rolloutRestart);
  scenario("the extra pod is not counted, and takes no overflow", rollouts.extraPodIsUnseen);
  scenario("a full quota rolls in place", fullQuota);
  scenario("hard anti-affinity rolls in place", hardAntiAffinity);
  scenario("tunnel devices redial through a rollout", tunnelRollout({ replicas: 2 }, 4));
  scenario("a batching output loses nothing in a rollout", flushedInRollout);
  scenario("a batching output loses nothing in an eviction", flushedInEviction);
  scenario("a batching output loses nothing when a lone pod is deleted", flushedWhenAlone);
  scenario("the documented query counts a moved device once", movedSeries);
  scenario("a pod that cannot start stalls the rollout until it can", bad.slowStart);
  scenario("a deleted pod hands its devices over first", rows.deletedPod({ replicas: 2 }));
  scenario("a container in back-off loses its devices", rows.backOff({ replicas: 2 }));
  scenario("a lone pod that is deleted is not waited for", rollouts.lonePodDeleted);
  scenario("a template that crashes harms nothing", bad.crashLoop);
  scenario("a template that runs out of memory harms nothing", bad.outOfMemory);
  scenario("a template that cannot be scheduled harms nothing", bad.unschedulable);
  scenario("a template that admission refuses harms nothing", bad.refused);
  scenario("a refused Service is blamed on its Output alone", refusedService);
  scenario("discovery reaches no collector, Service or API server", closedToDiscovery);
  scenario("a refused StatefulSet keeps its port", refusedStatefulSet);
});
