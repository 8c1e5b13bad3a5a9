import { Cache, Client, HttpClient, type Operator } from "@gnmic-ts/controller-runtime";
import type { OperatorOptions } from "@gnmic-ts/controller-runtime";
import { AddressGuard } from "@gnmic-ts/gnmic-discovery";
import { Settings } from "./settings.ts";

/** Tells discovery where this operator and its API server listen. */
export function addressGuard(operator: Operator, options: Partial<OperatorOptions>): AddressGuard {
  const { apiAddress, discoveryAllow } = operator.resolve(Settings);
  const client = operator.resolve(Client);
  const { address, url } = options.webhookServer ?? {};
  const ports = [apiAddress, address ?? url ?? (options.webhooks && ":9443")].map((it) =>
    Number(it?.split(":").at(-1)),
  );
  return new AddressGuard({
    cache: operator.resolve(Cache),
    apiServer: client instanceof HttpClient ? client.server : undefined,
    ownPorts: () => [operator.healthPort, operator.metricsPort, ...ports],
    allow: discoveryAllow,
  });
}
