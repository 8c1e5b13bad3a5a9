import { parseDuration } from "@gnmic-ts/controller-runtime/resource";
import { maskSettings } from "@gnmic-ts/gnmic-plan/internal";
import { targetAdvice, type DeviceContext, type Devices } from "./devices.ts";
import type { Draft } from "./draft.ts";
import { noteLeftovers } from "./leftovers.ts";
import { addSecret } from "./secrets.ts";
import { namesVariable, type Setting } from "./setting.ts";

const SHORTEST_INTERVAL = { text: "10s", nanoseconds: 10e9 };
const OWN_SETTINGS =
  "Of each device in the inventory, only the name and the address are used. If devices have logins or subscriptions of their own there, see docs/importing.md";

const READERS = new Map<unknown, (context: DeviceContext, loader: Setting) => Devices[]>([
  ["file", fromFile],
  ["http", fromHttp],
  ["consul", fromConsul],
]);

/** The devices that the file's loader finds, as TargetSources. */
export function loadedDevices(context: DeviceContext): Devices[] {
  const { draft, root } = context;
  const loader = root.get("loader");
  if (!loader) return [];
  const type = loader.get("type")?.text();
  if (type === "docker") return containers(context, loader);
  const read = READERS.get(type);
  if (!read) return loader.refuse("of type file, http, consul or docker");
  const devices = read(context, loader);
  noteLeftovers(draft, loader.unread());
  return devices;
}

function fromFile(context: DeviceContext, loader: Setting): Devices[] {
  const { draft } = context;
  const path = loader.get("path") ?? loader.refuse("given a path");
  if (/^https?:/.test(path.text())) return fromHttp(context, loader, path);
  const configMap = `${draft.options.name}-targets`;
  const command = `${draft.kubectl} create configmap ${configMap} --from-file=FILE`;
  draft.lose(path, `The devices in this file are missing until you run: ${command}`);
  draft.remark(loader, OWN_SETTINGS);
  return [source(context, "file", loader, { configMap, interval: intervalOf(draft, loader) })];
}

function fromHttp(context: DeviceContext, loader: Setting, url = loader.get("url")): Devices[] {
  const { draft } = context;
  if (!url) return loader.refuse("given a url");
  const scheme = loader.get("auth-scheme")?.text();
  const token = secretOf(draft, loader, "token");
  const login = secretOf(draft, loader, "username", "password");
  const auth = token
    ? { token: { scheme, secretRef: { name: token, key: "token" } } }
    : login && { basic: { secretRef: { name: login } } };
  const spec = {
    http: { url: urlOf(draft, url), auth, tls: tlsOf(draft, loader.get("tls")) },
    interval: intervalOf(draft, loader),
    timeout: loader.get("timeout")?.duration(),
  };
  draft.remark(loader, OWN_SETTINGS);
  return [source(context, "http", loader, spec)];
}

function fromConsul(context: DeviceContext, loader: Setting): Devices[] {
  const { draft } = context;
  const services = loader.get("services")?.items() ?? [];
  const [address, token] = [loader.get("address"), secretOf(draft, loader, "token")];
  const server = {
    url: (address ? urlOf(draft, address) : "localhost:8500").replace(/^(?!https?:)/, "http://"),
    datacenter: loader.get("datacenter")?.text(),
    token: token && { secretRef: { name: token, key: "token" } },
  };
  const [prefix, user] = [
    loader.get("key-prefix"),
    loader.get("username") ?? loader.get("password"),
  ];
  loader.get("password");
  if (user) draft.lose(user, "A TargetSource logs in to Consul with a token only: give it one");
  if (services.length === 0) {
    const message =
      "Devices in Consul's key-value store are not carried over: register them as a service";
    draft.lose(prefix ?? loader, message);
  }
  return services.map((entry) => {
    const service = entry.get("name")?.text() ?? entry.refuse("a list of named services");
    const consul = { ...server, service, tags: entry.get("tags")?.texts() };
    const own = entry.get("config");
    for (const template of [own?.get("name"), own?.get("event-tags")]) {
      if (template)
        draft.lose(
          template,
          `"${template.key}" is not carried over: a device is named after its service ID, and a Processor can rename or tag it`,
        );
    }
    noteLeftovers(draft, entry.unread());
    return source(context, service, entry, { consul }, own);
  });
}

/** Their profiles and Pipelines are still printed, for the Targets that the user adds. */
function containers({ draft, profiles }: DeviceContext, loader: Setting): Devices[] {
  return (loader.get("filters")?.items() ?? [loader]).map((filter) => {
    const own = filter.get("config");
    const profile = profiles.of(own, "containers");
    return {
      title: "containers",
      subscriptions: own?.get("subscriptions"),
      outputs: own?.get("outputs"),
      write: (labels) => {
        const message = `The Docker loader has no equivalent: give each of these containers a Target, with ${targetAdvice(profile, labels)}`;
        draft.lose(filter, message);
      },
    };
  });
}

// oxlint-disable-next-line max-params
function source(
  context: DeviceContext,
  title: string,
  place: Setting,
  spec: object,
  own?: Setting,
): Devices {
  const { draft, profiles } = context;
  const target = { profile: profiles.of(own, title), port: context.port, keepNames: true };
  const [subscriptions, outputs] = [own?.get("subscriptions"), own?.get("outputs")];
  noteLeftovers(draft, own?.unread() ?? []);
  const write = (labels: Record<string, string>): void => {
    const name = draft.name("TargetSource", title, place);
    draft.add("TargetSource", name, { spec: { ...spec, target: { ...target, labels } } });
  };
  return { title, subscriptions, outputs, write };
}

function secretOf(draft: Draft, loader: Setting, ...keys: string[]): string | undefined {
  const values = keys.flatMap((key) => {
    const setting = loader.get(key);
    return setting?.text() ? { key, setting, fromEnvironment: namesVariable(setting.text()) } : [];
  });
  return values[0] && addSecret(draft, `${draft.options.name}-inventory`, values);
}

function urlOf(draft: Draft, setting: Setting): string {
  const written = setting.text();
  const url = written
    .replace(/(?<=^(https?:\/\/)?)[^/]*@/, "")
    .replaceAll(/(?<=[?&])([^=&]+)=[^&]*/g, (pair, key: string) =>
      maskSettings({ [key]: "x" })[key] === "x" ? pair : `${key}=`,
    );
  if (url !== written)
    draft.lose(
      setting,
      "The login in this URL is left out: put it in a Secret, and name that in the TargetSource's auth",
    );
  if (namesVariable(url))
    draft.lose(setting, "This URL comes from the environment: write it out in the TargetSource");
  return url;
}

function tlsOf(draft: Draft, tls: Setting | undefined): object | undefined {
  const skips = tls?.get("skip-verify")?.flag();
  for (const file of tls?.unread() ?? []) {
    draft.lose(
      file,
      `"${file.key}" names a file: set the TargetSource's tls.caBundleRef or tls.clientCertRef`,
    );
  }
  return skips ? { insecureSkipVerify: true } : undefined;
}

/** gNMIc's default is a minute or less, where a TargetSource's is five. */
function intervalOf(draft: Draft, loader: Setting): string {
  const setting = loader.get("interval");
  const interval = setting?.duration() ?? "1m";
  if ((parseDuration(interval) ?? Infinity) >= SHORTEST_INTERVAL.nanoseconds) return interval;
  draft.remark(
    setting ?? loader,
    `"interval" is raised to ${SHORTEST_INTERVAL.text}, the least that a TargetSource takes`,
  );
  return SHORTEST_INTERVAL.text;
}
