{{- if .Values.rbac.create }}
{{- $rules := .Files.Get "files/rbac.yaml" | fromYaml }}
{{- $secrets := ternary $rules.writeSecrets list (ne .Values.rbac.writeSecrets false) }}
{{- $manager := dict "root" . "suffix" "manager" "rules" (concat $rules.watched $secrets .Values.rbac.extraRules) }}

{{- range .Values.watchNamespaces }}
{{- include "gnmic-operator.grant" (merge (dict "namespace" .) $manager) }}
{{- else }}
{{- include "gnmic-operator.grant" $manager }}
{{- end }}

{{- if .Values.leaderElection.enabled }}
{{- include "gnmic-operator.grant" (dict "root" . "suffix" "leader-election" "rules" $rules.leaderElection "namespace" .Release.Namespace) }}
{{- end }}

{{- if .Values.api.planRoute.enabled }}
{{- include "gnmic-operator.grant" (dict "root" . "suffix" "plan-route" "rules" $rules.planRoute) }}
{{- end }}
{{- end }}
