/** How the API server reaches an operator's webhooks. */
export interface WebhookServerOptions {
  /** Names their Service, Secret and configurations. Default: `<operator>-webhooks`. */
  name?: string | undefined;
  /** Holds the Service and the Secret. Default: that of the pod, or of the kubeconfig's context. */
  namespace?: string | undefined;
  /** Takes the place of the Service, for an operator outside the cluster: "https://127.0.0.1:9443". */
  url?: string | undefined;
  /** The port of the Service. Default: 443. */
  servicePort?: number | undefined;
  /** Where they are served. Default: ":9443", or the host and port of a `url` on loopback. */
  address?: string | undefined;
}
