import { isUtf8 } from "node:buffer";
import { createHmac } from "node:crypto";
import type { Secret } from "@gnmic-ts/controller-runtime/resource";
import { TargetProfile, type Cluster } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ConnectionConfig } from "../collector-config.ts";
import type { ClusterInputs } from "../inputs.ts";
import { CLIENT_CA_DIR, CLIENT_TLS_DIR } from "../mounts.ts";
import { describe, error, invalid, specProblem, warning, type Report } from "../problems.ts";
import { secretFor } from "../secret-selector.ts";
import { compact, unlessEmpty } from "../util/data.ts";
import { intern, Memo } from "../util/memory.ts";
import { nanoseconds } from "./duration.ts";
import { ignoredLabelWarnings } from "./image-problems.ts";

/** What a TargetProfile and its Secret come to. Equal ones are identical. */
export interface Connection {
  settings: ConnectionConfig & { "event-tags"?: Record<string, string> };
  /** Covers all settings but the tags. It is keyed, so a guessed password cannot be tried on it. */
  digest: string;
}

type Settings = Record<string, unknown>;
type ProfileSpec = TargetProfile["spec"];

const PROXY_SCHEME = "socks5://";
const CREDENTIAL_KEYS = ["username", "password", "token"];
// gNMIc has no defaults for these: without them it never connects, or retries in a tight loop.
const DEFAULT_TIMEOUT = 10e9;
const DEFAULT_RETRY_TIMER = 2e9;

const connections = new Memo<Connection | Problem>();

/** How this Cluster reaches devices with this profile, or why it cannot. */
export function connectionFor(
  profile: TargetProfile,
  inputs: ClusterInputs,
  report: Report,
): Connection | Problem {
  const problem = specProblem(TargetProfile, profile);
  if (problem) return problem;
  const spec = profile.spec ?? {};
  const secret = spec.credentialsRef
    ? secretFor(profile, "spec.credentialsRef", spec.credentialsRef, inputs)
    : undefined;
  if (secret && "severity" in secret) return secret;
  const { cluster } = inputs;
  const { clientTLS } = cluster.spec;
  const dependencies = [profile.metadata.name, secret?.metadata.uid, secret?.data, clientTLS];
  const connection = connections.get(spec, dependencies, () => render(profile, secret, cluster));
  if ("settings" in connection) warnings(profile, secret, cluster).forEach(report);
  return connection;
}

function render(
  profile: TargetProfile,
  secret: Secret | undefined,
  cluster: Cluster,
): Connection | Problem {
  const spec = profile.spec ?? {};
  if (proxyUrl(spec.proxy)?.startsWith(PROXY_SCHEME) === false) {
    return invalid(
      profile,
      `spec.proxy must be ${PROXY_SCHEME}host:port, as gNMIc knows no other kind`,
    );
  }
  const credentials: Settings = {};
  for (const key of CREDENTIAL_KEYS) {
    const bytes = valueOf(secret, key);
    if (!isUtf8(bytes)) {
      const message = `The ${key} in the Secret of ${describe(profile)} is not UTF-8 text, so gNMIc cannot take it: check that it is base64-encoded exactly once`;
      return error(profile, "InvalidSecret", message);
    }
    if (bytes.length > 0) credentials[key] = bytes.toString();
  }
  const settings = compact({ ...transport(spec), ...credentials, ...tls(spec, cluster) });
  const digest = createHmac("sha256", secret?.metadata.uid ?? "")
    .update(JSON.stringify(settings))
    .digest("hex");
  const tagged = compact({ ...settings, "event-tags": unlessEmpty(spec.labels) });
  return intern({ settings: tagged, digest });
}

function valueOf(secret: Secret | undefined, key: string): Buffer {
  return Buffer.from(secret?.data?.[key] ?? "", "base64");
}

function transport(spec: ProfileSpec): ConnectionConfig {
  const keepalive = compact({
    time: nanoseconds(spec.grpcKeepAlive?.time),
    timeout: nanoseconds(spec.grpcKeepAlive?.timeout),
    "permit-without-stream": spec.grpcKeepAlive?.permitWithoutStream || undefined,
  });
  return {
    timeout: nanoseconds(spec.timeout) ?? DEFAULT_TIMEOUT,
    "retry-timer": nanoseconds(spec.retryTimer) ?? DEFAULT_RETRY_TIMER,
    encoding: spec.encoding?.toLowerCase(),
    proxy: proxyUrl(spec.proxy),
    gzip: spec.gzipCompression || undefined,
    "tcp-keepalive": nanoseconds(spec.tcpKeepAlive),
    "grpc-keepalive": unlessEmpty(keepalive),
  };
}

// gNMIc silently dials direct unless the proxy has its scheme.
function proxyUrl(proxy: string | undefined): string | undefined {
  if (!proxy) return undefined;
  return proxy.includes("://") ? proxy : `${PROXY_SCHEME}${proxy}`;
}

function tls({ tls: options }: ProfileSpec, { spec: { clientTLS } }: Cluster): Settings {
  if (!options && !clientTLS) return { insecure: true };
  const { issuerRef, bundleRef } = clientTLS ?? {};
  const { serverName, minVersion, maxVersion, cipherSuites } = options ?? {};
  return {
    "skip-verify": !bundleRef,
    ...(bundleRef && { "tls-ca": `${CLIENT_CA_DIR}/ca.crt` }),
    ...(issuerRef && {
      "tls-cert": `${CLIENT_TLS_DIR}/tls.crt`,
      "tls-key": `${CLIENT_TLS_DIR}/tls.key`,
    }),
    "tls-server-name": serverName || undefined,
    "tls-min-version": minVersion || undefined,
    "tls-max-version": maxVersion || undefined,
    "cipher-suites": unlessEmpty(cipherSuites),
  };
}

function warnings(profile: TargetProfile, secret: Secret | undefined, cluster: Cluster): Problem[] {
  const found: Problem[] = [];
  if (secret && !CREDENTIAL_KEYS.some((key) => secret.data?.[key])) {
    const message = `The Secret of ${describe(profile)} holds no credentials: give it the keys username and password, or token`;
    found.push(warning(profile, "EmptySecret", message));
  }
  for (const key of CREDENTIAL_KEYS) {
    if (!valueOf(secret, key).some((byte) => byte < 0x20 || byte > 0x7e)) continue;
    const message = `The ${key} in the Secret of ${describe(profile)} is not all printable ASCII, so gRPC will refuse to send it: look for a trailing newline or an accent`;
    found.push(warning(profile, "UnsendableCredentials", message));
  }
  return [...found, ...ignoredLabelWarnings(profile, cluster)];
}
