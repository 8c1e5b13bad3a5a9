import type { Kind } from "../resource/kind.ts";
import type { ObjectKey } from "../resource/object.ts";
import type { CallOptions, Patch } from "./client.ts";

/** Which part of a pod's log to read. */
export interface LogQuery extends CallOptions {
  /** Needed if the pod has several. */
  container?: string;
  /** That of the container's last run. */
  previous?: boolean;
  tailLines?: number;
  sinceSeconds?: number;
  limitBytes?: number;
  timestamps?: boolean;
}

/** What to do to a subresource. With none of the three, it is read. */
export interface SubresourceRequest extends CallOptions {
  create?: object;
  update?: object;
  patch?: Patch;
}

/** What lies below an object. `HttpClient` and `MemoryClient` have these calls, and it can be injected. */
export abstract class Subresources {
  abstract logs(pod: ObjectKey, query?: LogQuery): Promise<string>;

  /** Returns false if there is no such pod. A disruption budget refuses with an `ApiError` of 429. */
  abstract evict(pod: ObjectKey, options?: CallOptions & { uid?: string }): Promise<boolean>;

  /** Any other, such as `scale`, `resize` or a ServiceAccount's `token`. */
  abstract subresource<Reply>(
    kind: Kind,
    key: ObjectKey,
    name: string,
    request?: SubresourceRequest,
  ): Promise<Reply>;
}
