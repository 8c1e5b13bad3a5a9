apiVersion: demo.example.com/v1
kind: Team
metadata:
  name: example
spec:
  size: 3
