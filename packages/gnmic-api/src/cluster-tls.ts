import { Optional, Rule, type RuleOptions } from "@gnmic-ts/controller-runtime/resource";

/** For the blocks that the operator makes no CA for: the other side would have to trust it. */
export const NAMES_FILES: RuleOptions<ClusterTLS> = {
  cel: "has(self.issuerRef) && self.issuerRef != '' || has(self.bundleRef) && self.bundleRef != ''",
  holds: (tls) => Boolean(tls.issuerRef || tls.bundleRef),
  message: "needs issuerRef or bundleRef; remove the block to do without TLS",
};

/** The certificate and the trusted roots for one kind of connection. */
@Rule<ClusterTLS>({
  cel: "!has(self.useCSIDriver) || !self.useCSIDriver || has(self.issuerRef) && self.issuerRef != ''",
  holds: (tls) => !tls.useCSIDriver || Boolean(tls.issuerRef),
  field: "useCSIDriver",
  message: "needs issuerRef, to sign the certificates that the driver mounts",
})
export class ClusterTLS {
  @Optional(
    "The cert-manager issuer that signs the pods' certificate. Without one, api.tls uses a CA that the operator makes.",
  )
  issuerRef?: string;

  @Optional("The kind of that issuer, such as ClusterIssuer. Default: Issuer.")
  issuerKind?: string;

  @Optional("The API group of that issuer. Default: cert-manager.io.")
  issuerGroup?: string;

  @Optional("A ConfigMap whose ca.crt holds the roots to trust for the other side.")
  bundleRef?: string;

  @Optional(
    "Mounts certificates with cert-manager's CSI driver, not from Secrets. A renewal then rolls no pod, so restart them before their certificates expire.",
  )
  useCSIDriver?: boolean;
}
