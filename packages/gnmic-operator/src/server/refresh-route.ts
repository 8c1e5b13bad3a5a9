import type { IncomingMessage } from "node:http";
import {
  Cache,
  Client,
  Clock,
  Injectable,
  isApiError,
  Lifetime,
  Logger,
  Needs,
  parseDuration,
  Secret,
  withDefaults,
  type ObjectKey,
  type View,
} from "@gnmic-ts/controller-runtime";
import { REQUESTED_AT_ANNOTATION, TargetSource, type KeyRef } from "@gnmic-ts/gnmic-api";
import { decodedValue, isAuthentic } from "@gnmic-ts/gnmic-discovery";
import { secretRefusal } from "@gnmic-ts/gnmic-plan/internal";
import { Settings } from "../settings.ts";
import { readRequest, refusal, type Answer, type Route } from "./routes.ts";

export const MAX_REFRESH_BYTES = 2 ** 20;

const NOT_FOUND = refusal(404, "no such TargetSource, or its webhook is not enabled");

/**
 * Lets an inventory ask for a sync. It only stamps the source, so any replica can serve it. It
 * works from the cache, so that a stranger's requests cost the API server nothing.
 */
@Injectable()
@Needs(TargetSource, ["list", "watch", "patch"])
@Needs(Secret, ["get", "list", "watch"])
export class RefreshRoute implements Route<"namespace" | "name"> {
  readonly method = "POST";
  readonly path = "/api/v1/namespaces/:namespace/targetsources/:name/refresh";
  #sources: View<TargetSource> | undefined;
  #secrets: View<Secret> | undefined;
  /** Whole Secrets, by their cached metadata, which an edit replaces. */
  readonly #fetched = new WeakMap<Secret, Promise<Secret | undefined>>();
  /** The stamps being written, by the source's uid. */
  readonly #stamping = new Map<string | undefined, Promise<string>>();

  /** The sources, by uid, that are to be stamped when their debounce ends. */
  readonly #trailing = new Set<string | undefined>();

  // oxlint-disable-next-line max-params -- they are injected
  constructor(
    private readonly cache: Cache,
    private readonly client: Client,
    private readonly clock: Clock,
    private readonly lifetime: Lifetime,
    private readonly logger: Logger,
    private readonly settings: Settings,
  ) {}

  async prepare(): Promise<void> {
    this.#sources = this.cache.view(TargetSource);
    this.#secrets = this.cache.view(Secret, { metadataOnly: true });
    const { signal } = this.lifetime;
    await Promise.all([this.#sources.synced(signal), this.#secrets.synced(signal)]);
  }

  async answer(
    key: Record<"namespace" | "name", string>,
    request: IncomingMessage,
  ): Promise<Answer> {
    const source = this.#sources?.get(key);
    const webhook = source && withDefaults(TargetSource, source).spec.webhook;
    if (!source || !webhook?.enabled) return NOT_FOUND;
    const body = await readRequest(request, MAX_REFRESH_BYTES);
    if (!body) return refusal(413, `the body is larger than ${MAX_REFRESH_BYTES / 2 ** 20} MiB`);
    const readKey = (ref: KeyRef): Promise<string | undefined> => this.#readKey(key.namespace, ref);
    if (!(await isAuthentic(webhook.auth ?? {}, { headers: request.headers, body }, readKey))) {
      return refusal(401, "authentication failed", { "www-authenticate": "Bearer" });
    }
    try {
      const debounceMs = (parseDuration(webhook.debounce) ?? 0) / 1e6;
      return await this.#refresh(this.#sources?.get(key) ?? source, debounceMs);
    } catch (error) {
      if (isApiError(error, 404)) return NOT_FOUND;
      throw error;
    }
  }

  async #refresh({ metadata }: TargetSource, debounceMs: number): Promise<Answer> {
    const { uid, annotations } = metadata;
    const last = annotations?.[REQUESTED_AT_ANNOTATION] ?? "";
    // Either way, as another replica's clock may be ahead, and a stamp far ahead must not block.
    const isRecent = Math.abs(this.clock.now() - Date.parse(last)) < debounceMs;
    const earlier = this.#stamping.get(uid) ?? (isRecent ? last : undefined);
    if (earlier) {
      const requestedAt = await earlier;
      const waitMs = Math.min(Date.parse(requestedAt) + debounceMs - this.clock.now(), debounceMs);
      if (!this.#trailing.has(uid)) void this.#stampLater(metadata, waitMs);
      return { status: 200, body: { requestedAt, debounced: true } };
    }

    const stamping = this.#stamp(metadata).finally(() => this.#stamping.delete(uid));
    if (debounceMs > 0) this.#stamping.set(uid, stamping);
    return { status: 202, body: { requestedAt: await stamping, debounced: false } };
  }

  /** The read that is under way may have missed this call's change. */
  async #stampLater(source: TargetSource["metadata"], waitMs: number): Promise<void> {
    const { uid, namespace, name } = source;
    this.#trailing.add(uid);
    await this.clock.sleep(waitMs, this.lifetime.signal).catch(() => {});
    this.#trailing.delete(uid);
    await this.#stamp(source).catch((error: unknown) => {
      if (isApiError(error, 404) || this.lifetime.signal.aborted) return;
      this.logger.warn("A refresh waits for the source's interval", { namespace, name, error });
    });
  }

  async #stamp({ namespace, name }: ObjectKey): Promise<string> {
    const requestedAt = new Date(this.clock.now()).toISOString();
    const patch = { metadata: { annotations: { [REQUESTED_AT_ANNOTATION]: requestedAt } } };
    const { signal } = this.lifetime;
    const written = await this.client.patch(TargetSource, { namespace, name }, patch, { signal });
    this.#sources?.remember(written);
    return requestedAt;
  }

  async #readKey(namespace: string, { name, key }: KeyRef): Promise<string | undefined> {
    const cached = this.#secrets?.get({ namespace, name });
    // The source's status says why.
    if (cached && secretRefusal(cached, this.settings.secretSelector)) return undefined;
    const value = decodedValue((cached && (await this.#whole(cached)))?.data, key);
    if (!value?.trim()) {
      this.logger.warn("A refresh is refused, as the webhook's Secret has no such value", {
        namespace,
        name,
        key,
      });
    }
    return value;
  }

  #whole(cached: Secret): Promise<Secret | undefined> {
    const { namespace, name } = cached.metadata;
    const secret =
      this.#fetched.get(cached) ??
      this.client
        .get(Secret, { namespace, name }, { signal: this.lifetime.signal })
        .catch((error: unknown) => {
          this.#fetched.delete(cached);
          throw error;
        });
    this.#fetched.set(cached, secret);
    return secret;
  }
}
