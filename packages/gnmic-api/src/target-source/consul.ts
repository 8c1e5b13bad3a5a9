import { Field, IsNotEmpty, ListOf, Optional } from "@gnmic-ts/controller-runtime/resource";
import { KeyRef } from "./references.ts";
import { InventoryTLS } from "./tls.ts";

class ConsulToken {
  @Field("The Secret key with the token.")
  secretRef!: KeyRef;
}

/** An inventory in Consul's catalogue. */
export class ConsulSource {
  @Field("The Consul server, such as http://consul:8500.")
  @IsNotEmpty()
  url!: string;

  @Field("The service whose instances are the devices.")
  @IsNotEmpty()
  service: string = "gnmi";

  @Optional("Tags that an instance must all have.")
  @ListOf(String)
  tags?: string[];

  @Optional("A filter expression in Consul's own syntax.")
  filter?: string;

  @Optional("The datacenter to ask. Default: the server's own.")
  datacenter?: string;

  @Optional("The tagged address to dial, such as wan or lan_ipv6, where an instance has it.")
  taggedAddress?: string;

  @Optional("An ACL token with node:read and service:read.")
  token?: ConsulToken;

  @Optional("TLS settings for an https URL.")
  tls?: InventoryTLS;
}
