// These disturb the whole cluster, so they take turns.
import { operatorRestart } from "./scenarios/rollouts.fixture.ts";
import { drain, lostNode } from "./scenarios/rows.fixture.ts";
import { nodesTest } from "./support/suite.ts";

const scenario = nodesTest();

scenario("a new operator resumes a rollout", operatorRestart);
scenario("a drain leaves no device behind", drain({ replicas: 3 }));
scenario("a node dies with two collectors and the leader", lostNode({ replicas: 3 }));
