import { setTimeout as sleep } from "node:timers/promises";
import {
  type Client,
  defineKind,
  isApiError,
  type KubeObject,
  Secret,
} from "@gnmic-ts/controller-runtime";
import { Certificate } from "@gnmic-ts/gnmic-plan";
import { generateSelfSigned, type KeyPair } from "../devices/self-signed.ts";
import { sign } from "./authority.ts";
import { certManagerCrds } from "./crds.ts";

type IssuerKind = "Issuer" | "ClusterIssuer";
type Issuer = KubeObject & { spec: { ca: { secretName: string } } };

/** A sandbox, or a cluster with real nodes. */
interface Host {
  client: Client;
  plane: { kubectl(args: readonly string[], stdin?: string): Promise<string> };
}

const API_VERSION = "cert-manager.io/v1";
const ISSUERS = {
  Issuer: defineKind<Issuer>({
    apiVersion: API_VERSION,
    kind: "Issuer",
    plural: "issuers",
    namespaced: true,
  }),
  ClusterIssuer: defineKind<Issuer>({
    apiVersion: API_VERSION,
    kind: "ClusterIssuer",
    plural: "clusterissuers",
    namespaced: false,
  }),
};
/** Where the Secrets of ClusterIssuers are. */
const CLUSTER_RESOURCE_NAMESPACE = "kube-system";
const WRITER = { fieldManager: "sandbox-cert-manager" };
const POLL_MS = 200;

/** Stands in for cert-manager with CA issuers: it signs each Certificate, once for each spec. */
export class CertManager {
  readonly #host: Host;
  readonly #running: Promise<void>;
  #stopped = false;

  private constructor(host: Host) {
    this.#host = host;
    this.#running = this.#run();
  }

  /** Installs the CRDs, and starts signing. Stop it before the cluster. */
  static async install(host: Host): Promise<CertManager> {
    const list = JSON.stringify({ apiVersion: "v1", kind: "List", items: await certManagerCrds() });
    await host.plane.kubectl(["apply", "--server-side", "--validate=false", "-f", "-"], list);
    await host.plane.kubectl(["wait", "--for=condition=Established", "-f", "-"], list);
    return new CertManager(host);
  }

  /** Creates an issuer with a new authority, and returns that. With no namespace, a ClusterIssuer. */
  async addIssuer(name: string, namespace?: string): Promise<KeyPair> {
    const authority = await generateSelfSigned();
    const kind = namespace ? "Issuer" : "ClusterIssuer";
    const secret = { name: `${name}-ca`, namespace: namespace ?? CLUSTER_RESOURCE_NAMESPACE };
    await this.#store(secret, authority, authority);
    const spec = { ca: { secretName: secret.name } };
    const issuer = { apiVersion: API_VERSION, kind, metadata: { name, namespace }, spec };
    await this.#host.client.apply(ISSUERS[kind], issuer, WRITER);
    return authority;
  }

  /** Gives a Certificate a new key and certificate, as when it nears its end. */
  async renew(namespace: string, name: string): Promise<void> {
    const certificate = await this.#host.client.get(Certificate, { namespace, name });
    if (!certificate) throw new Error(`There is no Certificate ${namespace}/${name}`);
    await this.#issue(certificate);
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.#running;
  }

  async #run(): Promise<void> {
    while (!this.#stopped) {
      const { items } = await this.#host.client.list(Certificate);
      for (const certificate of items.filter((it) => !isIssued(it))) {
        await this.#issue(certificate).catch((error: unknown) => {
          // It, or its namespace, is being deleted.
          if (!isApiError(error, 403, 404, 409)) throw error;
        });
      }
      await sleep(POLL_MS);
    }
  }

  async #issue(certificate: Certificate): Promise<void> {
    const { metadata, spec } = certificate;
    const authority = await this.#authorityOf(certificate);
    if (authority) {
      const { namespace } = metadata;
      const secret = { namespace, name: spec.secretName, labels: spec.secretTemplate?.labels };
      await this.#store(secret, await sign(authority, spec), authority);
    }
    const ready = authority
      ? { status: "True", reason: "Ready", message: "Issued" }
      : { status: "False", reason: "DoesNotExist", message: "Its issuer does not exist" };
    const conditions = [{ type: "Ready", ...ready, observedGeneration: metadata.generation }];
    await this.#host.client.patch(
      Certificate,
      metadata,
      { status: { conditions } },
      { subresource: "status" },
    );
  }

  async #authorityOf({ metadata, spec }: Certificate): Promise<KeyPair | undefined> {
    const { client } = this.#host;
    const { name, kind } = spec.issuerRef;
    const namespace = kind === "Issuer" ? metadata.namespace : undefined;
    const issuer = await client.get(ISSUERS[kind as IssuerKind], { namespace, name });
    if (!issuer) return undefined;
    const secret = await client.get(Secret, {
      namespace: namespace ?? CLUSTER_RESOURCE_NAMESPACE,
      name: issuer.spec.ca.secretName,
    });
    const text = (key: string): string => atob(secret?.data?.[key] ?? "");
    return secret && { cert: text("tls.crt"), key: text("tls.key") };
  }

  async #store(metadata: Secret["metadata"], pair: KeyPair, authority: KeyPair): Promise<void> {
    const data = {
      "tls.crt": btoa(pair.cert),
      "tls.key": btoa(pair.key),
      "ca.crt": btoa(authority.cert),
    };
    const secret = { apiVersion: "v1", kind: "Secret", metadata, type: "kubernetes.io/tls", data };
    await this.#host.client.apply(Secret, secret, WRITER);
  }
}

function isIssued({ metadata, status }: Certificate): boolean {
  const ready = status?.conditions?.find(({ type }) => type === "Ready");
  return ready?.status === "True" && ready.observedGeneration === metadata.generation;
}
