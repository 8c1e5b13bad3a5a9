import { Service } from "@gnmic-ts/controller-runtime";
import { pipeline, resource } from "../../e2e/support/manifests.ts";
import type { Lab } from "../support/lab.ts";
import type { Scenario } from "../support/suite.ts";
import { harm, NO_HARM } from "../support/verdicts.ts";
import { NEW_IMAGE, type Size } from "./rows.fixture.ts";

const PORT = 57401;

/** Has `dialling` more devices dial in through the Service, and then makes a change. */
const withTunnels =
  (size: Size, dialling: number, change: (lab: Lab) => Promise<Lab["pods"]>): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running({
      ...size,
      spec: { grpcTunnel: { port: PORT, service: { type: "ClusterIP" } } },
      manifests: [
        resource("TunnelTargetPolicy", "all", { profile: "default" }),
        pipeline({ tunnelTargetPolicyRefs: ["all"] }),
      ],
    });
    const service = await lab.get(Service, "gnmic-main-grpc-tunnel");
    for (let added = 0; added < dialling; added++) {
      void (await lab.startDevice()).keepDialling(`${service?.spec?.clusterIP}:${PORT}`);
    }
    await until.streaming();
    lab.begin();

    await until.replaced(await change(lab));

    await until.even();
    expect(harm(lab)).toEqual(NO_HARM);
  };

export const tunnelRollout = (size: Size, dialling: number) =>
  withTunnels(size, dialling, (lab) => lab.edit(NEW_IMAGE).then(() => lab.first));

export const tunnelDeletion = (size: Size, dialling: number) =>
  withTunnels(size, dialling, async (lab) => {
    await lab.kubectl("delete", "pod", "gnmic-main-0", "--wait=false");
    return [lab.first[0]!];
  });
