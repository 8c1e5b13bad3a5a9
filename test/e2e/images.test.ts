import { Output, TargetProfile } from "@gnmic-ts/gnmic-api";
import {
  cluster,
  output,
  pipeline,
  profile,
  sandboxTest,
  secret,
  subscription,
} from "./support/index.ts";

const test = sandboxTest().concurrent;

// Whatever the image says, the sandbox runs gNMIc 0.47 or its likeness, which a gnmi output crashes.
test.for([
  ["0.47.0-scratch", "ImageTooOld"],
  ["latest", "ImageUnknown"],
])(
  "on the tag %s, no gNMI is served, and the data flows",
  async ([tag, reason = ""], { lab, until, expect }) => {
    await lab.addDevices(1);
    await lab.apply(
      secret(),
      profile({ labels: { site: "a" } }),
      subscription({ sampleInterval: "1s" }),
      output({ config: { listen: ":9804" } }),
      output({ type: "gnmi", config: { address: "127.0.0.1:19339" } }, "gnmi"),
      pipeline({ outputs: { outputRefs: ["gnmi", "prometheus"] } }),
    );
    await lab.apply(cluster({ image: `ghcr.io/openconfig/gnmic:${tag}` }));
    const scrape = async () => (await fetch(`http://${lab.pod(0).ip}:9804/metrics`)).text();

    await until.reason(Output, "gnmi", reason, /GnmiOutput to spec\.imageFixes/);
    await expect.poll(scrape).toContain("device-0");
    await expect
      .poll(() => lab.condition(TargetProfile, "default", "HasWarnings"))
      .toMatchObject({ reason: "ImageTooOld" });
  },
);
