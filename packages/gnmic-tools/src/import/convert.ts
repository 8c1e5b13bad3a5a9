import { listedInputs, listedOutputs } from "./components.ts";
import {
  defaultPort,
  listedDevices,
  targetAdvice,
  type DeviceContext,
  type Devices,
} from "./devices.ts";
import { Draft, type ImportOptions } from "./draft.ts";
import { noteLeftovers } from "./leftovers.ts";
import { loadedDevices } from "./loaders.ts";
import { Pipelines } from "./pipelines.ts";
import { addTaggers, Processors } from "./processors.ts";
import { Profiles } from "./profiles.ts";
import type { Config } from "./read-config.ts";
import { Routes } from "./routes.ts";
import { listedSubscriptions } from "./subscriptions.ts";

/** The manifests that collect what a gNMIc config does. It reads nothing but `config`. */
export function convert({ root, anchorKeys }: Config, options: ImportOptions): Draft {
  const draft = new Draft(options);
  const context = {
    draft,
    root,
    profiles: new Profiles(draft, root),
    port: defaultPort(draft, root),
  };
  const listed = listedDevices(context);
  const found = [...listed, ...loadedDevices(context)];
  const subscriptions = listedSubscriptions(draft, root);
  const [outputs, inputs] = [listedOutputs(draft, root), listedInputs(draft, root)];
  const processors = new Processors(draft, root);
  const taggers = addTaggers(draft, listed);

  const routes = new Routes(draft, root, subscriptions, outputs);
  const pipelines = new Pipelines(draft, (it) => [...taggers, ...processors.chain(it.processors)]);
  const devices = found.length === 0 && subscriptions.size > 0 ? [devicesToCome(context)] : found;
  pipelines.addDevices(devices.map((it) => ({ devices: it, flows: routes.flowsOf(it) })));
  for (const input of inputs) {
    pipelines.addInput(input, routes.outputsIn(input.outputs), processors.chain(input.processors));
  }
  pipelines.finish(subscriptions.values(), outputs.values());
  if (found.length > 0 && subscriptions.size === 0) {
    draft.lose(root, "There is no subscription, so no Pipeline collects from the devices: add one");
  }

  const spec = { image: options.image, replicas: 1, api: { tls: {} } };
  const clientTLS = context.profiles.clientTLS();
  draft.add("Cluster", options.name, { spec: { ...spec, clientTLS } });
  noteLeftovers(
    draft,
    root.unread().filter(({ key }) => !anchorKeys.has(key)),
  );
  return draft;
}

/** For a file whose devices were given on gNMIc's command line. */
function devicesToCome({ draft, root, profiles }: DeviceContext): Devices {
  const profile = profiles.of(undefined, "devices");
  const write = (labels: Record<string, string>): void =>
    draft.remark(
      root,
      `There is no device: give each a Target, with ${targetAdvice(profile, labels)}`,
    );
  return { title: "devices", subscriptions: undefined, outputs: undefined, write };
}
