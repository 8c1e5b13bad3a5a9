import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
// Not the package's index, so that a bundler can leave out the generated API clients.
import { findHomeDir, KubeConfig } from "@kubernetes/client-node/dist/config.js";
import { isRecord, type JsonObject } from "../json.ts";
import { ExecPlugin, type ExecConfig } from "./exec-plugin.ts";
import { mergeFiles, type MergedConfig } from "./kubeconfig-files.ts";
import { proxyFor } from "./proxy.ts";

const SERVICE_ACCOUNT_TOKEN = "/var/run/secrets/kubernetes.io/serviceaccount/token";

/** Where to find the API server. Default: `KUBECONFIG`, `~/.kube/config`, the service account. */
export interface KubeConfigSource {
  /** A config that is already loaded. */
  kubeConfig?: KubeConfig | undefined;
  kubeconfigPath?: string | undefined;
  /** Default: the current context. */
  context?: string | undefined;
}

/** A config whose current context names a cluster, and what the library cannot do for its user. */
export interface Access {
  config: KubeConfig;
  plugin?: ExecPlugin | undefined;
  /** The headers that ask to act as someone else. */
  impersonation?: Record<string, string | string[]>;
}

export function loadKubeConfig(source: KubeConfigSource): Access {
  const { kubeConfig, kubeconfigPath, context } = source;
  const files = kubeConfig ? [] : kubeconfigPath ? [kubeconfigPath] : defaultFiles();
  if (files.length > 0) return accessBy(mergeFiles(files), context);
  const config = kubeConfig ?? withoutFiles();
  if (context) config.setCurrentContext(context);
  const name = config.getCurrentContext();
  checkContext(name, config.getContextObject(name), config.getCurrentCluster());
  return { config };
}

function checkContext(name: string, context: unknown, cluster: unknown): void {
  if (!name) throw new Error("The kubeconfig has no current context");
  if (!context) throw new Error(`The kubeconfig has no context "${name}"`);
  if (!cluster) throw new Error(`The kubeconfig lacks the cluster of context "${name}"`);
}

function defaultFiles(): string[] {
  const listed = process.env.KUBECONFIG;
  const home = findHomeDir();
  const files = listed ? listed.split(delimiter) : home ? [join(home, ".kube", "config")] : [];
  return files.filter((file) => existsSync(file));
}

function withoutFiles(): KubeConfig {
  const config = new KubeConfig();
  const listed = process.env.KUBECONFIG;
  if (!listed) config.loadFromDefault();
  else if (existsSync(SERVICE_ACCOUNT_TOKEN)) config.loadFromCluster();
  else throw new Error(`Cannot read the kubeconfig ${listed}: there is no such file`);
  // The library makes this context up when it finds nothing.
  if (config.getCurrentContext() !== "loaded-context") return config;
  throw new Error(
    "No Kubernetes configuration found: set KUBECONFIG, create ~/.kube/config, or run in a pod with a service account",
  );
}

/** The library is given only the context in use, so that a fault in another does not matter. */
function accessBy(merged: MergedConfig, asked: string | undefined): Access {
  const name = asked || merged.currentContext;
  const context = merged.contexts.get(name);
  const stored = merged.clusters.get(String(context?.cluster));
  checkContext(name, context, stored?.server);
  const { cluster, isPlain } = reached(stored);
  const whole = merged.users.get(String(context?.user)) ?? {};
  const { exec, tokenFile, as: _as, ...user } = isPlain ? ({} as JsonObject) : whole;
  // The library ignores a user's `tokenFile`, though it can follow a service account's.
  const followed = {
    token: undefined,
    "auth-provider": { name: "tokenFile", config: { tokenFile } },
  };

  const config = new KubeConfig();
  const document = {
    clusters: [{ name, cluster }],
    users: [{ name, user: tokenFile ? { ...user, ...followed } : user }],
    contexts: [{ name, context: { ...context, cluster: name, user: name } }],
    "current-context": name,
  };
  config.loadFromString(JSON.stringify(document));
  const runsPlugin = isRecord(exec) && !user.token && !tokenFile;
  const plugin = runsPlugin
    ? new ExecPlugin(exec as unknown as ExecConfig, () => forPlugin(stored))
    : undefined;
  return { config, plugin, impersonation: impersonationOf(whole) };
}

/** A plain one is as behind `kubectl proxy`. Credentials go in the clear only where that was asked for. */
function reached(stored: JsonObject = {}): { cluster: JsonObject; isPlain: boolean } {
  const cluster = { ...stored };
  const server = URL.parse(withScheme(String(cluster.server)));
  const isPlain = server?.protocol === "http:" && !cluster["insecure-skip-tls-verify"];
  if (isPlain) cluster["insecure-skip-tls-verify"] = true;
  cluster["proxy-url"] ||= server ? proxyFor(server) : undefined;
  return { cluster, isPlain };
}

export function withScheme(server: string): string {
  return server.includes("://") ? server : `https://${server}`;
}

function forPlugin({
  extensions,
  "certificate-authority": file,
  ...cluster
}: JsonObject = {}): object {
  const own = [extensions]
    .flat()
    .filter(isRecord)
    .find((it) => it.name === "client.authentication.k8s.io/exec");
  if (typeof file === "string")
    cluster["certificate-authority-data"] ??= readFileSync(file, "base64");
  return { ...cluster, config: own?.extension ?? null };
}

function impersonationOf(user: JsonObject): Record<string, string | string[]> {
  const extra = isRecord(user["as-user-extra"]) ? Object.entries(user["as-user-extra"]) : [];
  const all = [
    ["user", user.as],
    ["uid", user["as-uid"]],
    ["group", user["as-groups"]],
    ...extra.map(([key, values]) => [`extra-${encodeURIComponent(key)}`, values]),
  ] as [string, string | string[] | null | undefined][];
  return Object.fromEntries(
    all.flatMap(([name, value]) => (value?.length ? [[`impersonate-${name}`, value]] : [])),
  );
}
