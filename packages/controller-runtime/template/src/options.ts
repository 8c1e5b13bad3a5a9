import type { OperatorOptions } from "@gnmic-ts/controller-runtime";
import { TeamController } from "./team-controller.js";

/** What the operator is made of, wherever it runs. */
export const OPTIONS: OperatorOptions = { name: "team-operator", controllers: [TeamController] };

/** What it adds in a pod. */
export const IN_A_POD: Partial<OperatorOptions> = {
  healthAddress: ":8081",
  metricsAddress: ":8080",
  leaderElection: {},
};
