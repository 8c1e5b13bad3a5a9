apiVersion: v1
kind: ConfigMap
metadata:
  name: trusted-ca
data:
  ca.crt: one
---
apiVersion: demo.example.com/v1
kind: Replication
metadata:
  name: trusted-ca
spec:
  source: trusted-ca
  namespaceSelector:
    matchLabels:
      trust: company
