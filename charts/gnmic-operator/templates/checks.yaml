{{- /* What the schema cannot say clearly. This renders nothing. */}}
{{- if and (gt (include "gnmic-operator.replicas" . | int) 1) (not .Values.leaderElection.enabled) }}
{{- fail "replicaCount above 1 needs leaderElection.enabled, or every replica would drive the collectors" }}
{{- end }}
{{- if and .Values.api.planRoute.enabled (not .Values.api.port) }}
{{- fail "api.planRoute.enabled needs api.port" }}
{{- end }}
{{- $ports := list 8081 }}
{{- range include "gnmic-operator.ports" . | fromYaml }}
{{- if has (int .) $ports }}
{{- fail "api.port and metrics.port must differ from each other, and from the probes' 8081" }}
{{- end }}
{{- $ports = append $ports (int .) }}
{{- end }}
