{{- $ports := include "gnmic-operator.ports" . | fromYaml }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "gnmic-operator.metadata" (list . dict) | nindent 2 }}
spec:
  replicas: {{ include "gnmic-operator.replicas" . }}
  strategy:
    {{- if .Values.leaderElection.enabled }}
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
    {{- else }}
    {{- /* With no Lease, nothing else keeps the old pod and the new from both acting. */}}
    type: Recreate
    {{- end }}
  selector:
    matchLabels:
      {{- include "gnmic-operator.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "gnmic-operator.selector" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "gnmic-operator.account" . | quote }}
      {{- $pod := pick .Values "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "topologySpreadConstraints" "priorityClassName" }}
      {{- $pod = merge (include "gnmic-operator.spread" . | fromYaml) $pod }}
      {{- range $field, $value := merge $pod (dict "securityContext" .Values.podSecurityContext "volumes" .Values.extraVolumes) }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      containers:
        - name: manager
          image: {{ include "gnmic-operator.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args:
            - run
            {{- if .Values.leaderElection.enabled }}
            - --leader-elect
            {{- end }}
            - --health-probe-bind-address=:8081
            - --metrics-bind-address={{ with $ports.metrics }}:{{ . }}{{ else }}0{{ end }}
            {{- with $ports.api }}
            - --api-bind-address=:{{ . }}
            {{- end }}
            {{- if .Values.api.planRoute.enabled }}
            - --enable-plan-route
            {{- end }}
            {{- if eq (toString .Values.checkData) "false" }}
            - --check-data=false
            {{- end }}
            {{- with .Values.kubeApi.qps }}
            - --kube-api-qps={{ . }}
            {{- end }}
            {{- with .Values.kubeApi.burst }}
            - --kube-api-burst={{ int . }}
            {{- end }}
            - --targetsource-concurrency={{ int .Values.targetSource.concurrency }}
            {{- with .Values.targetSource.allow }}
            - {{ print "--discovery-allow=" (join "," .) | quote }}
            {{- end }}
            {{- with .Values.secretSelector }}
            - {{ print "--secret-selector=" . | quote }}
            {{- end }}
            {{- with .Values.watchNamespaces }}
            - --watch-namespaces={{ join "," . }}
            {{- end }}
            {{- range .Values.extraArgs }}
            - {{ quote . }}
            {{- end }}
          ports:
            {{- range $name, $port := $ports }}
            - name: {{ $name }}
              containerPort: {{ $port }}
            {{- end }}
            - name: health
              containerPort: 8081
          {{- $env := .Values.extraEnv }}
          {{- with .Values.clusterDomain }}
          {{- $env = prepend $env (dict "name" "CLUSTER_DOMAIN" "value" .) }}
          {{- end }}
          {{- $container := pick .Values "resources" "securityContext" }}
          {{- range $field, $value := merge $container .Values.health (dict "env" $env "volumeMounts" .Values.extraVolumeMounts) }}
          {{- if $value }}
          {{- dict $field $value | toYaml | nindent 10 }}
          {{- end }}
          {{- end }}
