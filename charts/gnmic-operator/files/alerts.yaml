# Scrape the operator with honor_labels, so that `namespace` is that of the Cluster or the source.
groups:
  - name: gnmic-operator
    rules:
      - alert: GnmicTargetsFailing
        expr: sum by (namespace, cluster) (gnmic_operator_cluster_targets{state=~"failing|excluded"}) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Selected devices do not stream.
          description: >-
            Cluster {{ $labels.namespace }}/{{ $labels.cluster }} has {{ $value }} failing targets.
            `gnmic-operator status -n {{ $labels.namespace }} {{ $labels.cluster }}` says why.

      - alert: GnmicTargetsSilent
        expr: sum by (namespace, cluster) (gnmic_operator_cluster_silent_targets) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Connected devices send no data.
          description: >-
            Cluster {{ $labels.namespace }}/{{ $labels.cluster }} has {{ $value }} silent targets.
            `gnmic-operator status -n {{ $labels.namespace }} {{ $labels.cluster }}` names them.

      - alert: GnmicDeliveryFailing
        expr: max by (namespace, cluster, pipeline, output) (gnmic_operator_cluster_output_failing) > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: An Output's writes fail, so data is lost.
          description: >-
            Output {{ $labels.namespace }}/{{ $labels.output }} fails in Pipeline
            {{ $labels.pipeline }}. Check its server, and its Ready condition.

      - alert: GnmicTargetsUnassigned
        expr: sum by (namespace, cluster) (gnmic_operator_cluster_targets{state="unassigned"}) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Selected devices have no pod.
          description: >-
            Cluster {{ $labels.namespace }}/{{ $labels.cluster }} has no room for {{ $value }}
            targets. Raise replicas or perPodCapacity.

      - alert: GnmicTargetsPending
        expr: sum by (namespace, cluster) (gnmic_operator_cluster_targets{state="pending"}) > 0
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: Devices have waited long for their turn.
          description: >-
            Cluster {{ $labels.namespace }}/{{ $labels.cluster }} has {{ $value }} targets that have
            yet to start. See its ConfigApplied condition.

      - alert: GnmicClusterDown
        expr: >-
          sum by (namespace, cluster) (gnmic_operator_cluster_pods{state="unready"}) > 0
          and sum by (namespace, cluster) (gnmic_operator_cluster_pods{state="ready"}) == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: A Cluster has no ready pod.
          description: No pod of Cluster {{ $labels.namespace }}/{{ $labels.cluster }} is ready.

      - alert: GnmicPodsUnready
        expr: >-
          sum by (namespace, cluster) (gnmic_operator_cluster_pods{state="unready"}) > 0
          and sum by (namespace, cluster) (gnmic_operator_cluster_pods{state="ready"}) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: A Cluster is short of pods.
          description: >-
            {{ $value }} pods of Cluster {{ $labels.namespace }}/{{ $labels.cluster }} are unready,
            unreachable or on probation.

      - alert: GnmicFrequentFailovers
        expr: sum by (namespace, cluster) (increase(gnmic_operator_cluster_failovers_total[1h])) > 3
        labels:
          severity: warning
        annotations:
          summary: Pods keep losing their targets.
          description: >-
            Cluster {{ $labels.namespace }}/{{ $labels.cluster }} failed over
            {{ $value | printf "%.0f" }} times in an hour. Look for crashes and evictions.

      - alert: GnmicComponentsFailing
        expr: sum by (namespace, cluster, kind) (gnmic_operator_cluster_failing_components) > 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: An output or an input does not start, so data is lost.
          description: >-
            Cluster {{ $labels.namespace }}/{{ $labels.cluster }} has {{ $value }} failing
            {{ $labels.kind }}s. Its ConfigApplied condition names them.

      - alert: GnmicTargetSourceFailing
        expr: max by (namespace, name) (gnmic_operator_targetsource_failing) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Targets no longer follow their inventory.
          description: >-
            TargetSource {{ $labels.namespace }}/{{ $labels.name }} fails or holds deletions. Its
            Ready condition says why.

      - alert: GnmicOperatorDown
        # No other operator has this controller.
        expr: absent(controller_runtime_max_concurrent_reconciles{controller="tunneltargetpolicy"})
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: No replica of the gNMIc operator is scraped.
          description: Running streams go on, but nothing is repaired, moved or alerted on.
