import { Secret, Stalled } from "@gnmic-ts/controller-runtime";
import type { Kind, KubeObject, Selector } from "@gnmic-ts/controller-runtime";
import type { TargetSource } from "@gnmic-ts/gnmic-api";
import { SECRET_NOT_ALLOWED, secretRefusal } from "@gnmic-ts/gnmic-plan/internal";
import type { DiscoveryContext } from "../backend.ts";
import { maskSecrets } from "./mask.ts";

type Reader = Pick<DiscoveryContext, "get" | "list">;

/** Stands between a back end and the Secrets: it gives only those selected, and notes their values. */
export class SecretReads {
  readonly #values = new Set<string>();

  constructor(
    private readonly source: TargetSource,
    private readonly selector: Selector | undefined,
  ) {}

  through(reader: Reader): Reader {
    return {
      get: async (kind, name) => {
        const found = await reader.get(kind, name);
        const refusal = found && this.#admit(kind, found);
        if (refusal) throw new Stalled(SECRET_NOT_ALLOWED, refusal);
        return found;
      },
      list: async (kind, query) =>
        (await reader.list(kind, query)).filter((found) => !this.#admit(kind, found)),
    };
  }

  /** The text, without what was read from Secrets. */
  mask(text: string): string {
    if (this.#values.size === 0) return text;
    return maskSecrets(text, [...this.#values], JSON.stringify(this.source.spec));
  }

  /** Returns why the object may not be used, if it may not. */
  #admit(kind: Kind, found: KubeObject): string | undefined {
    if (kind !== Secret) return undefined;
    const refusal = secretRefusal(found, this.selector);
    for (const value of refusal ? [] : Object.values((found as Secret).data ?? {})) {
      this.#values.add(Buffer.from(value ?? "", "base64").toString());
    }
    return refusal;
  }
}

/** Why the source's webhook lets nobody in, if the selector is the cause. */
export async function webhookRefusal(
  { spec: { webhook } }: TargetSource,
  reader: Reader,
  selector: Selector | undefined,
): Promise<string | undefined> {
  if (!selector || !webhook?.enabled) return undefined;
  for (const check of [webhook.auth?.bearer, webhook.auth?.signature]) {
    const secret = check && (await reader.get(Secret, check.secretRef.name));
    const refusal = secret && secretRefusal(secret, selector);
    if (refusal) return `The webhook refuses every request. ${refusal}`;
  }
  return undefined;
}
