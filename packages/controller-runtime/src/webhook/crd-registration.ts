import type { X509Certificate } from "node:crypto";
import type { Services } from "../controller/services.ts";
import { canonical } from "../json.ts";
import { parseCertificates, toPem } from "../pki/identity.ts";
import { CustomResourceDefinition } from "../resource/builtin.ts";
import type { Conversion } from "./conversion.ts";
import type { Trust } from "./registration.ts";

/** The conversion webhook in one CRD. The rest of the CRD is its installer's. */
export class CrdRegistration implements Trust {
  #live: CustomResourceDefinition | undefined;

  constructor(
    private readonly name: string,
    private readonly conversion: Conversion,
    private readonly services: Pick<Services, "client" | "logger" | "signal">,
  ) {}

  get bundles(): X509Certificate[][] {
    const { webhook } = this.#live?.spec.conversion ?? {};
    return [parseCertificates(atob(webhook?.clientConfig?.caBundle ?? ""))];
  }

  async read(): Promise<void> {
    const { client, signal } = this.services;
    this.#live = await client.get(CustomResourceDefinition, { name: this.name }, { signal });
  }

  async repair(authorities: readonly X509Certificate[], leads: boolean): Promise<boolean> {
    const { client, logger, signal } = this.services;
    const { name } = this;
    if (!this.#live) throw new Error(`The CRD ${name} is not installed`);
    const present = this.#live.spec.conversion;
    const { strategy, webhook } = leads || !present?.webhook ? this.conversion : present;
    const clientConfig = { ...webhook?.clientConfig, caBundle: btoa(toPem(authorities)) };
    const value = { strategy, webhook: { ...webhook, clientConfig } };
    if (canonical(present) === canonical(value)) return false;
    const { resourceVersion } = this.#live.metadata;
    this.#live = await client.patch(
      CustomResourceDefinition,
      { name },
      [
        { op: "replace", path: "/metadata/resourceVersion", value: resourceVersion },
        { op: "add", path: "/spec/conversion", value },
      ],
      { signal },
    );
    logger.info("Registered the conversion webhook", { name });
    return true;
  }
}
