import { ApiError, isApiError, kindInfo } from "@gnmic-ts/controller-runtime";
import type { Client, Kind, KubeObject, Page, Query } from "@gnmic-ts/controller-runtime";

const PAGE_SIZE = 1000;

/** The API server, or a copy of what it holds. */
export type Lister = Pick<Client, "list">;

export type ListOptions = NonNullable<Parameters<Lister["list"]>[1]>;

/** Lists objects in one namespace or in all, with errors that say what to do. */
export class Reader {
  constructor(
    private readonly client: Lister,
    /** Undefined for all of them. */
    readonly namespace: string | undefined,
  ) {}

  /** `in namespace lab` */
  get place(): string {
    return this.namespace ? `in namespace ${this.namespace}` : "in any namespace";
  }

  within(namespace: string | undefined): Reader {
    return new Reader(this.client, namespace);
  }

  async list<T extends KubeObject>(kind: Kind<T>, query: Query = {}): Promise<T[]> {
    const items: T[] = [];
    const options = { ...query, limit: PAGE_SIZE };
    let next: string | undefined;
    do {
      const page = await this.#page(kind, { ...options, continue: next });
      items.push(...page.items);
      next = page.continue;
    } while (next);
    return items;
  }

  /** For what only adds to an answer: nothing, if the user may not list it. */
  listIfAllowed<T extends KubeObject>(kind: Kind<T>, query?: Query): Promise<T[]> {
    return this.list(kind, query).catch((error: Error) => {
      if (isApiError(error.cause, 403, 404)) return [];
      throw error;
    });
  }

  /** Rejects as `list` would, at the cost of one object. */
  async tryListing(kind: Kind, { labels, fields }: Query = {}): Promise<void> {
    await this.#page(kind, { labels, fields, limit: 1, metadataOnly: true });
  }

  #page<T extends KubeObject>(kind: Kind<T>, options: ListOptions): Promise<Page<T>> {
    return this.client.list(kind, { ...options, namespace: this.namespace }).catch((cause) => {
      throw new Error(this.#explain(cause, kind), { cause });
    });
  }

  #explain(error: unknown, kind: Kind): string {
    const { message } = error as Error;
    if (!(error instanceof ApiError)) {
      return `cannot reach the cluster (${message}): check --context and --kubeconfig`;
    }
    if (error.code === 401) return "the cluster refuses the kubeconfig's credentials: log in again";
    if (error.code === 404) {
      return `the cluster has no ${kindInfo(kind).kind} kind: check --context, or install the operator's CRDs`;
    }
    if (error.code !== 403) return message;
    const narrower = this.namespace ? "" : ", or name a namespace with -n";
    return `${message}. Ask for the right to list the kinds of operator.gnmic.dev${narrower}`;
  }
}
