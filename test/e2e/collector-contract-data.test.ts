// The contract's second half: what gNMIc shows of its data, and how it loses it. It is a file of its
// own so that the halves run side by side.
import { describe } from "vitest";
import { counterContract } from "./collector-contract/counters.fixture.ts";
import { COLLECTORS } from "./collector-contract/launch.fixture.ts";
import { outageContract } from "./collector-contract/outages.fixture.ts";
import { processorContract } from "./collector-contract/processors.fixture.ts";
import { responseContract } from "./collector-contract/responses.fixture.ts";
import { sinkContract } from "./collector-contract/sinks.fixture.ts";
import { tunnelContract } from "./collector-contract/tunnels.fixture.ts";

describe.each(COLLECTORS)("$name", ({ launch }) => {
  describe("responses", () => responseContract(launch));
  describe("output counters", () => counterContract(launch));
  describe("outages", () => outageContract(launch));
  describe("sinks", () => sinkContract(launch));
  describe("processors", () => processorContract(launch));
  describe("tunnels", () => tunnelContract(launch));
});
