// What the operator relies on in gNMIc v0.47.0, and what it must work around. The same tests run on
// the simulator and, where one is installed, on real gNMIc. If the two differ, the simulator is wrong.
import { describe } from "vitest";
import { apiContract } from "./collector-contract/api.fixture.ts";
import { backlogContract } from "./collector-contract/backlog.fixture.ts";
import { crashContract } from "./collector-contract/crashes.fixture.ts";
import { editContract } from "./collector-contract/edits.fixture.ts";
import { COLLECTORS } from "./collector-contract/launch.fixture.ts";
import { outputContract } from "./collector-contract/outputs.fixture.ts";
import { routingContract } from "./collector-contract/routing.fixture.ts";
import { streamContract } from "./collector-contract/streams.fixture.ts";
import { tlsContract } from "./collector-contract/tls.fixture.ts";

describe.each(COLLECTORS)("$name", ({ launch }) => {
  describe("API", () => apiContract(launch));
  describe("streams", () => streamContract(launch));
  describe("target edits", () => editContract(launch));
  describe("backlog", () => backlogContract(launch));
  describe("outputs and inputs", () => outputContract(launch));
  describe("routing", () => routingContract(launch));
  describe("TLS", () => tlsContract(launch));
  describe("crashes", () => crashContract(launch));
});
