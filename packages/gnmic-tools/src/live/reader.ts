import { ApiError, isApiError, kindInfo } from "@gnmic-ts/controller-runtime";
import type { Client, Kind, KubeObject, Query } from "@gnmic-ts/controller-runtime";

const PAGE_SIZE = 1000;

/** Lists objects in one namespace or in all, with errors that say what to do. */
export class Reader {
  constructor(
    private readonly client: Client,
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
    const options = { ...query, namespace: this.namespace, limit: PAGE_SIZE };
    let next: string | undefined;
    do {
      const page = await this.client.list(kind, { ...options, continue: next }).catch((cause) => {
        throw new Error(this.#explain(cause, kind), { cause });
      });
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
