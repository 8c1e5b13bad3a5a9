/** The value of a condition. */
type Fault = [status: false, reason: string, message: string];

export function notOurs(name: string): Fault {
  const message = `spec.api.tls needs the name of Secret "${name}", which the operator did not make for this Cluster: delete or rename that Secret, or name an issuer in spec.api.tls.issuerRef`;
  return [false, "SecretNotOurs", message];
}

export function notWritten(name: string, error: unknown): Fault {
  const cause = error instanceof Error ? error.message : String(error);
  // A quota or a policy also answers 403, and more rights would not help there.
  if (!/cannot (create|update|delete) resource "secrets"|cannot set an ownerRef/.test(cause))
    return [false, "CertificatesRefused", `Cannot write Secret "${name}": ${cause}`];
  const message = `The operator may not write Secret "${name}", which spec.api.tls needs: let it create, update and delete Secrets (rbac.writeSecrets in the chart), or name an issuer in spec.api.tls.issuerRef`;
  return [false, "SecretsForbidden", message];
}
