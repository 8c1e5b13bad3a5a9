# Three collector pods. The operator spreads the devices over them.
apiVersion: operator.gnmic.dev/v1alpha1
kind: Cluster
metadata:
  name: quickstart
spec:
  image: ghcr.io/openconfig/gnmic:0.47.0
  replicas: 3
  api:
    tls: {} # Only the operator may call the pods, which hold the devices' passwords.
