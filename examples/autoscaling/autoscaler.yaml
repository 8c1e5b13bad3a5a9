# Keeps the Cluster "main" at one pod for every 200 targets, or for every 2,000 messages a second if
# that makes more. Leave `replicas` out of the Cluster's manifest, or each apply will undo the
# autoscaler's work.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: gnmic-main
spec:
  scaleTargetRef:
    apiVersion: operator.gnmic.dev/v1alpha1
    kind: Cluster
    name: main
  # With two or more, a lost pod's targets have somewhere to go.
  minReplicas: 2
  maxReplicas: 20
  metrics:
    - type: External
      external:
        metric:
          name: gnmic_cluster_targets
          selector:
            matchLabels:
              cluster: main
        # Not `Value`: that multiplies by the ready pods, so it would grow without end.
        target:
          type: AverageValue
          averageValue: "200"
    # Use it with `balanceBy: Load`, or the mean says little of the busiest pod.
    - type: External
      external:
        metric:
          name: gnmic_cluster_message_rate
          selector:
            matchLabels:
              cluster: main
        target:
          type: AverageValue
          averageValue: "2000"
  behavior:
    scaleDown:
      # The scale subresource reports ready pods. While one is away, the autoscaler can take the
      # rest for enough; this outlasts a failover and the longest probation after it.
      stabilizationWindowSeconds: 1800
      policies:
        - type: Pods
          value: 1
          periodSeconds: 300
