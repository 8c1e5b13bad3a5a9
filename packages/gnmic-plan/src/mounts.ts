// Where a collector finds its files.

export const CONFIG_KEY = "config.yaml";
export const CONFIG_DIR = "/etc/gnmic/config";
export const CLIENT_TLS_DIR = "/etc/gnmic/client-tls";
export const CLIENT_CA_DIR = "/etc/gnmic/client-ca";
export const API_TLS_DIR = "/etc/gnmic/tls";
export const API_CA_DIR = "/etc/gnmic/controller-ca";
export const TUNNEL_TLS_DIR = "/etc/gnmic/tunnel-tls";
export const TUNNEL_CA_DIR = "/etc/gnmic/tunnel-ca";
