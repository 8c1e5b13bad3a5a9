import { isApiError, Secret } from "@gnmic-ts/controller-runtime";
import type { Context } from "@gnmic-ts/controller-runtime";
import { issuer } from "@gnmic-ts/controller-runtime/internal";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import * as own from "@gnmic-ts/gnmic-plan/internal";
import type { Verdict } from "../verdict.ts";
import type { Server } from "./platform.ts";

const RETRY_MS = 5_000;
const LONGEST_WAIT_MS = 3_600_000;

/** The Secret for new pods, or why there is none. Neither, if the Cluster wants no CA of its own. */
export interface Issued {
  edition?: Secret;
  fault?: Verdict;
}

/** Keeps the Secrets of the Clusters that have `api.tls` without an issuer. */
export class OwnCa {
  /** By spec. A busy Cluster must not make keys, and be refused, at every reconcile. */
  readonly #failures = new WeakMap<object, { fault: Verdict; until: number }>();
  readonly #undeletable = new WeakSet<Secret>();

  constructor(
    private readonly server: Server,
    private readonly clusterDomain: string,
  ) {}

  async issue(cluster: Cluster, ctx: Context<Cluster>): Promise<Issued> {
    if (!own.wantsOwnCa(cluster)) return {};
    const now = this.server.clock.now();
    const authority = await this.#fill(own.authorityOrder(cluster, now), cluster, ctx);
    if (Array.isArray(authority)) return { fault: authority };
    const order = own.editionOrder(cluster, authority, { now, clusterDomain: this.clusterDomain });
    ctx.requeueAfter(Math.min(order.endsAt - now, LONGEST_WAIT_MS));
    const edition = await this.#fill(order, cluster, ctx);
    return Array.isArray(edition) ? { fault: edition } : { edition };
  }

  async prune(users: own.Users, ctx: Context<Cluster>): Promise<void> {
    const secrets = await ctx.list(Secret, { labels: own.ownSecrets(users.cluster) });
    for (const secret of own.spentSecrets(secrets, users)) {
      if (this.#undeletable.has(secret)) continue;
      const { name, uid } = secret.metadata;
      await this.server.client.delete(Secret, secret.metadata, { uid }).catch((error: unknown) => {
        if (isApiError(error, 403)) this.#undeletable.add(secret);
        ctx.log.warn("Cannot delete a Secret that no pod needs", { secret: name, error });
      });
    }
  }

  async #fill(
    order: own.Order,
    cluster: Cluster,
    ctx: Context<Cluster>,
  ): Promise<Secret | Verdict> {
    const cached = await ctx.get(Secret, order.name);
    if (cached && own.isAdopted(cluster, cached) && order.isFilledBy(cached)) return cached;
    if (cached && !own.isOurs(cluster, cached)) return own.notOurs(order.name);
    const { clock } = this.server;
    let failure = this.#failures.get(cluster.spec);
    try {
      if (!failure || clock.now() >= failure.until) return await this.#write(order, cluster, ctx);
    } catch (error) {
      ctx.signal.throwIfAborted();
      failure = { fault: own.notWritten(order.name, error), until: clock.now() + RETRY_MS };
      this.#failures.set(cluster.spec, failure);
    }
    ctx.requeueAfter(RETRY_MS);
    return failure.fault;
  }

  async #write(
    order: own.Order,
    cluster: Cluster,
    ctx: Context<Cluster>,
  ): Promise<Secret | Verdict> {
    const [{ client }, { name }, options] = [this.server, order, { signal: ctx.signal }];
    // The cache may lack our last write, and a second CA would mean a second rollout.
    const stored = await client.get(
      Secret,
      { namespace: cluster.metadata.namespace, name },
      options,
    );
    if (stored && !own.isOurs(cluster, stored)) return own.notOurs(name);
    const sound = stored !== undefined && order.isFilledBy(stored);
    if (sound && own.isAdopted(cluster, stored)) return stored;
    const secret = own.ownSecret(
      cluster,
      name,
      sound ? stored.data : await order.fill(issuer),
      stored,
    );
    const written = await (stored
      ? client.update(Secret, secret, options)
      : client.create(Secret, secret, options));
    if (!sound) ctx.event("Normal", "CertificateIssued", `Secret "${name}" has new keys`);
    return written;
  }
}
