// `npm run bench:nodes`: one event at a time, for the gap that each prints.
import * as rows from "../scenarios/rows.fixture.ts";
import { tunnelDeletion, tunnelRollout } from "../scenarios/tunnels.fixture.ts";
import { nodesTest } from "../support/suite.ts";

const scenario = nodesTest();

const THREE = { replicas: 3, devices: 90 };
const ONE = { replicas: 1, devices: 90 };
const NO_TARGETS = { replicas: 3, devices: 0 };

scenario("a new image", rows.rollout(THREE, rows.NEW_IMAGE));
scenario("a new image, with 1 replica", rows.rollout(ONE, rows.NEW_IMAGE));
scenario("a new template", rows.rollout(THREE, rows.NEW_TEMPLATE));
scenario("a renewed certificate", rows.renewedCertificate(THREE));
scenario("kubectl delete pod", rows.deletedPod(THREE));
scenario("a crash into back-off", rows.backOff(THREE));
scenario("a mistyped image, and its mending", rows.mistypedImage(THREE));
scenario("tunnels: a new image", tunnelRollout(NO_TARGETS, 90));
scenario("tunnels: kubectl delete pod", tunnelDeletion(NO_TARGETS, 90));
scenario("kubectl drain", rows.drain(THREE));
scenario("a lost node", rows.lostNode(THREE));
