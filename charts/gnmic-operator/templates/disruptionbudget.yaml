{{- /* The values of an earlier release, reused, have no such key. */}}
{{- if and (ne (toString .Values.disruptionBudget) "false") (gt (include "gnmic-operator.replicas" . | int) 1) }}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "gnmic-operator.metadata" (list . dict) | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "gnmic-operator.selector" . | nindent 6 }}
{{- end }}
