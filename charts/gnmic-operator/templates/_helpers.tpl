{{/* Names and selector labels come out as in the Go operator's chart, so that this one can upgrade it. */}}

{{- define "gnmic-operator.name" -}}
{{ .Values.nameOverride | default .Chart.Name | trunc 63 | trimSuffix "-" }}
{{- end }}

{{- define "gnmic-operator.fullname" -}}
{{- $app := .Values.nameOverride | default .Chart.Name }}
{{- $joined := ternary .Release.Name (print .Release.Name "-" $app) (contains $app .Release.Name) }}
{{- .Values.fullnameOverride | default $joined | trunc 63 | trimSuffix "-" }}
{{- end }}

{{/* Takes the root and a suffix. A Service's name has at most 63 characters. */}}
{{- define "gnmic-operator.serviceName" -}}
{{- $suffix := last . }}
{{- include "gnmic-operator.fullname" (first .) | trunc (sub 62 (len $suffix) | int) | trimSuffix "-" }}-{{ $suffix }}
{{- end }}

{{- define "gnmic-operator.account" -}}
{{- $fallback := ternary (include "gnmic-operator.fullname" .) "default" .Values.serviceAccount.create }}
{{- .Values.serviceAccount.name | default $fallback }}
{{- end }}

{{- define "gnmic-operator.selector" -}}
app.kubernetes.io/name: {{ include "gnmic-operator.name" . | quote }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
control-plane: controller-manager
{{- end }}

{{- define "gnmic-operator.labels" -}}
{{ include "gnmic-operator.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | replace "+" "_" | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ print .Chart.Name "-" .Chart.Version | replace "+" "_" | quote }}
{{- end }}

{{/* Takes the root, and values whose `namespace`, `labels` and `name` are each optional. */}}
{{- define "gnmic-operator.metadata" -}}
{{- $root := first . }}
{{- $own := last . -}}
name: {{ $own.name | default (include "gnmic-operator.fullname" $root) | quote }}
namespace: {{ $own.namespace | default $root.Release.Namespace | quote }}
labels:
  {{- include "gnmic-operator.labels" $root | fromYaml | merge (dict) ($own.labels | default dict) | toYaml | nindent 2 }}
{{- end }}

{{- define "gnmic-operator.image" -}}
{{- with .Values.image }}
{{- $tag := kindIs "string" .tag | ternary .tag (int64 .tag) | default $.Chart.AppVersion }}
{{- .repository }}:{{ $tag }}{{ with .digest }}@{{ . }}{{ end }}
{{- end }}
{{- end }}

{{- define "gnmic-operator.replicas" -}}
{{- if kindIs "invalid" .Values.replicaCount }}
{{- .Values.leaderElection.enabled | empty | ternary 1 2 }}
{{- else }}
{{- int .Values.replicaCount }}
{{- end }}
{{- end }}

{{/*
What keeps the replicas apart, unless the user has wishes of their own. It counts only pods of one
revision, or a rollout could leave the new ones together. Zones take an affinity, as a spread
constraint over them would ignore every node that is in none.
*/}}
{{- define "gnmic-operator.spread" -}}
{{- $own := .Values.affinity | default dict }}
{{- $prefers := hasKey ($own.nodeAffinity | default dict) "preferredDuringSchedulingIgnoredDuringExecution" }}
{{- if not (or .Values.topologySpreadConstraints $prefers (omit $own "nodeAffinity")) }}
topologySpreadConstraints:
  - topologyKey: kubernetes.io/hostname
    maxSkew: 1
    whenUnsatisfiable: ScheduleAnyway
    matchLabelKeys: [pod-template-hash]
    labelSelector:
      matchLabels:
        {{- include "gnmic-operator.selector" . | nindent 8 }}
affinity:
  podAntiAffinity:
    preferredDuringSchedulingIgnoredDuringExecution:
      - weight: 100
        podAffinityTerm:
          topologyKey: topology.kubernetes.io/zone
          matchLabelKeys: [pod-template-hash]
          labelSelector:
            matchLabels:
              {{- include "gnmic-operator.selector" . | nindent 14 }}
{{- end }}
{{- end }}

{{/* The ports that have a Service, by name. */}}
{{- define "gnmic-operator.ports" -}}
{{- with .Values.api.port }}
api: {{ . }}
{{- end }}
{{- if .Values.metrics.enabled }}
metrics: {{ .Values.metrics.port }}
{{- end }}
{{- end }}

{{/* A role and its binding: in `namespace` or, with none, in the whole cluster. */}}
{{- define "gnmic-operator.grant" }}
{{- $kind := empty .namespace | ternary "ClusterRole" "Role" }}
{{- $name := print (include "gnmic-operator.fullname" .root) "-" .suffix }}
{{- $metadata := dict "name" $name "labels" (include "gnmic-operator.labels" .root | fromYaml) }}
{{- $metadata = merge $metadata (pick . "namespace") }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata:
  {{- toYaml $metadata | nindent 2 }}
rules:
  {{- toYaml .rules | nindent 2 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata:
  {{- toYaml $metadata | nindent 2 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: {{ $kind }}
  name: {{ $name | quote }}
subjects:
  - kind: ServiceAccount
    name: {{ include "gnmic-operator.account" .root | quote }}
    namespace: {{ .root.Release.Namespace | quote }}
{{- end }}
