apiVersion: operator.gnmic.dev/v1alpha1
kind: Cluster
metadata:
  name: fabric
spec:
  image: ghcr.io/openconfig/gnmic:0.47.0
  replicas: 2
  api:
    tls: {}
  env:
    - { name: GNMIC_LOG, value: "false" }
  grpcTunnel:
    port: 57401
