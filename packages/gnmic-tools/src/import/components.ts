// Outputs and inputs, whose settings pass through but for secrets, routing and files.
import { isDeepStrictEqual } from "node:util";
import { maskSettings } from "@gnmic-ts/gnmic-plan/internal";
import type { Draft } from "./draft.ts";
import { addSecret, type SecretValue } from "./secrets.ts";
import { namesVariable, type Setting } from "./setting.ts";

const DEFAULT_LISTEN = ":9804";
const NAMES_A_FILE = /^(.+-file|filename|script|dst)$/;
/** gNMIc leaves a `$` alone in these. */
const VERBATIM = /^(msg|target)-template$/;

type Settings = Record<string, unknown>;

/** An output or an input. */
export interface Component {
  /** The resource's. */
  name: string;
  place: Pick<Setting, "line">;
  spec: { type: string; config?: Settings | undefined; configFrom?: object[] | undefined };
  processors: Setting | undefined;
}

/** An input, and the outputs that it names. */
export interface ListedInput extends Component {
  outputs: Setting | undefined;
}

interface Extracted extends SecretValue {
  path: string;
}

/** By gNMIc's name. Where there are none, gNMIc prints the data. */
export function listedOutputs(draft: Draft, root: Setting): Map<string, Component> {
  const format = root.get("format")?.text() || undefined;
  const entries = root.get("outputs")?.entries() ?? [];
  if (entries.length === 0) {
    draft.remark(root, "There is no output, so the data goes to the pods' logs");
    const spec = { type: "file", config: { "file-type": "stdout", format } };
    const name = draft.name("Output", "stdout", root);
    return new Map([["default-stdout", { name, place: root, spec, processors: undefined }]]);
  }
  return new Map(
    entries.map((entry) => {
      const isScraped = entry.get("type")?.text() === "prometheus";
      const own = isScraped ? { listen: listenOf(draft, entry) } : {};
      const inherited = isScraped || entry.get("format")?.text() ? {} : { format };
      return [entry.key, component(draft, "Output", entry, { ...own, ...inherited })];
    }),
  );
}

export function listedInputs(draft: Draft, root: Setting): ListedInput[] {
  return (root.get("inputs")?.entries() ?? []).map((entry) => {
    const outputs = entry.get("outputs");
    return { ...component(draft, "Input", entry, {}), outputs };
  });
}

/** Notes each setting that names a file, which the pods do not have. */
export function noteFiles(draft: Draft, setting: Setting): void {
  for (const leaf of setting.leaves()) {
    if (!NAMES_A_FILE.test(leaf.key) || /^(stdout|stderr|null|)$/.test(leaf.text())) continue;
    const message = `"${leaf.key}" names a file that the pods do not have: mount it with the Cluster's podTemplate`;
    draft.lose(leaf, message);
  }
}

function listenOf(draft: Draft, output: Setting): string {
  const registration = output.get("service-registration");
  if (registration) {
    const message =
      '"service-registration" is not carried over: the operator makes a Service for this output, so let Prometheus discover its endpoints';
    draft.lose(registration, message);
  }
  const listen = output.get("listen");
  const written = listen?.text() || DEFAULT_LISTEN;
  const port = /:\d+$/.exec(written)?.[0];
  if (listen && !port) draft.lose(listen, `"listen" names no port, so it is ${DEFAULT_LISTEN}`);
  else if (listen && port !== written)
    draft.remark(listen, "The host is left out: each pod listens on its own address");
  return port ?? DEFAULT_LISTEN;
}

function component(
  draft: Draft,
  kind: "Output" | "Input",
  entry: Setting,
  fixed: Settings,
): Component {
  const type = entry.get("type")?.text() ?? entry.refuse("given a type");
  const processors = entry.get("event-processors");
  const name = draft.name(kind, entry.key, entry);
  const format = entry.get("format");
  const passed = [...entry.unread(), ...(format ? [format] : [])];
  for (const setting of passed) noteFiles(draft, setting);

  const extracted: Extracted[] = [];
  const config = { ...fixed, ...withoutSecrets(draft, passed, [], extracted) };
  const configFrom = [false, true].flatMap((fromEnvironment) => {
    const values = extracted.filter((value) => value.fromEnvironment === fromEnvironment);
    if (values.length === 0) return [];
    const secret = addSecret(draft, fromEnvironment ? `${name}-env` : name, values);
    return values.map(({ path, key }) => ({ path, secretKeyRef: { name: secret, key } }));
  });
  const isSet = Object.values(config).some((value) => value !== undefined);
  const spec = {
    type,
    config: isSet ? config : undefined,
    configFrom: configFrom[0] && configFrom,
  };
  return { name, place: entry, spec, processors };
}

/** The settings that may stand in a manifest. The others are added to `extracted`. */
function withoutSecrets(
  draft: Draft,
  settings: readonly Setting[],
  parents: readonly string[],
  extracted: Extracted[],
): Settings {
  const kept: [string, unknown][] = [];
  for (const setting of settings) {
    const { key, value } = setting;
    const keys = [...parents, key];
    if (setting.isMap) {
      const inner = withoutSecrets(draft, setting.entries(), keys, extracted);
      if (setting.isBlank || Object.keys(inner).length > 0) kept.push([key, inner]);
      continue;
    }
    const fromEnvironment = !VERBATIM.test(key) && namesVariable(JSON.stringify(value));
    if (!fromEnvironment && !isSecret(keys, value)) kept.push([key, value]);
    else if (setting.isList) {
      draft.lose(
        setting,
        `"${key}" is left out, as a list cannot come from a Secret: write it in spec.config`,
      );
    } else {
      const path = keys.map((part) => part.replaceAll(/[.\\]/g, "\\$&")).join(".");
      const secretKey = keys.join(".").replaceAll(/[^\w.-]/g, "-");
      extracted.push({ path, key: secretKey, setting, fromEnvironment });
    }
  }
  return Object.fromEntries(kept);
}

function isSecret(keys: readonly string[], value: unknown): boolean {
  const nested = keys.reduceRight((inner, key) => ({ [key]: inner }), value);
  return !isDeepStrictEqual(maskSettings(nested), nested);
}
