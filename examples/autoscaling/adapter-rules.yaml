# The rules with which prometheus-adapter serves those metrics. Add them to the adapter's own config.
apiVersion: v1
kind: ConfigMap
metadata:
  name: gnmic-adapter-rules
data:
  # Every target that needs a pod counts, whether it streams or not, so an outage of devices or of
  # pods is not taken for less work. `max` keeps two replicas from adding up as the lead changes.
  config.yaml: |
    externalRules:
      - seriesQuery: gnmic_operator_cluster_targets
        resources:
          overrides:
            namespace: { resource: namespace }
        name:
          as: gnmic_cluster_targets
        metricsQuery: >-
          max(sum without (pod, state) (<<.Series>>{<<.LabelMatchers>>, state!="excluded"}))
      - seriesQuery: gnmic_operator_cluster_received_messages_total
        resources:
          overrides:
            namespace: { resource: namespace }
        name:
          as: gnmic_cluster_message_rate
        metricsQuery: >-
          max(sum without (pod, pipeline) (rate(<<.Series>>{<<.LabelMatchers>>}[10m])))
