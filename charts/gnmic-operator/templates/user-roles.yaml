{{- /* They carry no aggregation label: whoever may create a Cluster may create any Pod. */}}
{{- if (.Values.rbac.userRoles | default dict).create }}
{{- $read := list "get" "list" "watch" }}
{{- $write := list "create" "update" "patch" "delete" "deletecollection" }}
{{- $kinds := list }}
{{- range $_, $file := .Files.Glob "files/crds/*" }}
{{- $kinds = append $kinds (toString $file | fromYaml).spec.names.plural }}
{{- end }}
{{- $writable := dict "viewer" list "device-manager" (list "subscriptions" "targets") "admin" (append $kinds "clusters/scale") }}
{{- range $role, $resources := $writable }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "gnmic-operator.fullname" $ }}-{{ $role }}
  labels:
    {{- include "gnmic-operator.labels" $ | nindent 4 }}
rules:
  - apiGroups: [operator.gnmic.dev]
    resources: {{ append $kinds "clusters/scale" | toJson }}
    verbs: {{ toJson $read }}
  {{- with $resources }}
  - apiGroups: [operator.gnmic.dev]
    resources: {{ toJson . }}
    verbs: {{ toJson $write }}
  {{- end }}
{{- end }}
{{- end }}
