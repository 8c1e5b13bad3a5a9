const NAMESPACE = /^[a-z\d]([-a-z\d]{0,61}[a-z\d])?$/;

/** Whether text can name a namespace. */
export function isNamespace(name: unknown): boolean {
  return typeof name === "string" && NAMESPACE.test(name);
}
