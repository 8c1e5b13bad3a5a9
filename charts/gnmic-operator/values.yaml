# One acts, and the others stand by. Default: 2, or 1 without leaderElection, which more need.
replicaCount: null
# With more than one replica, lets a drain evict only one at a time.
disruptionBudget: true

image:
  # No image is published. Build one, push it where your nodes can pull it, and name it here.
  # This default is only for an image that is loaded into the nodes, as with kind or minikube.
  repository: gnmic-operator
  # Default: the chart's appVersion.
  tag: ""
  # "sha256:…", to pin the image.
  digest: ""
  pullPolicy: IfNotPresent
# Each is {name: …}.
imagePullSecrets: []

nameOverride: ""
fullnameOverride: ""

# Empty means all, under a ClusterRole. With a list, the operator gets a Role in each and no
# ClusterRole. The namespaces must exist.
watchNamespaces: []

# Default: read from the pod's resolver settings.
clusterDomain: ""

crds:
  # Turn this off in every release but one.
  install: true
  # Off, an uninstall deletes the CRDs, and with them every Cluster, Target and so on.
  keep: true

serviceAccount:
  create: true
  # Default: the release's full name.
  name: ""
  annotations: {}

rbac:
  create: true
  # Lets the operator create, update and delete Secrets. Only `api.tls` without an issuer needs it.
  writeSecrets: true
  # More rights in the watched namespaces, for an image with controllers of your own.
  extraRules: []
  userRoles:
    # ClusterRoles for you to bind: <name>-viewer, <name>-device-manager and <name>-admin.
    create: false

leaderElection:
  enabled: true

# A limit on requests to the API server, such as { qps: 50, burst: 100 }. With none, the server's
# own flow control sets the pace.
kubeApi: {}

# Whether status follows the data, by the collectors' counters. Off, it shows only connections.
checkData: true

targetSource:
  # How many are synced at once.
  concurrency: 4
  # The only inventories that may be dialled: hosts, *.domains, IPs and ranges, each with an optional
  # port. Empty means any but the collectors, the API server and the operator.
  allow: []

# A label selector, such as "telemetry=yes". Resources can use only the Secrets that match it.
secretSelector: ""

api:
  # The refresh route, behind the Service <name>-api. 0 turns it off.
  port: 8082
  planRoute:
    # Serves each Cluster's plan, masked, to callers who may read that Cluster. Checking them takes
    # a ClusterRole, even with watchNamespaces.
    enabled: false

metrics:
  enabled: true
  port: 8080
  # These two need the Prometheus Operator's CRDs. `labels` are those that your Prometheus selects by.
  serviceMonitor:
    enabled: false
    namespace: ""
    labels: {}
    interval: 30s
    scrapeTimeout: 10s
  prometheusRule:
    enabled: false
    namespace: ""
    labels: {}
  # A ConfigMap, for Grafana's sidecar to find.
  dashboard:
    enabled: false
    namespace: ""
    labels:
      grafana_dashboard: "1"

# Covers the operator's pods, and not the collectors.
networkPolicy:
  enabled: false
  # The peers that may reach each port. With none, it is closed.
  metricsFrom:
    - namespaceSelector: {}
  apiFrom: []
  # With no rules, egress stays open. The operator dials DNS, the API server, the collectors' REST
  # ports, and your inventories.
  egress: []

# The operator takes under 256 MiB at 10,000 Targets. Each TargetSource that is parsing a large
# document adds a process of up to 512 MiB, so raise the limit if several are that large.
# There is no CPU limit, as a throttled leader can be too late to renew its Lease.
resources:
  requests:
    cpu: 100m
    memory: 256Mi
  limits:
    memory: 1Gi

# Both are served on port 8081.
health:
  livenessProbe:
    httpGet:
      path: /healthz
      port: 8081
    initialDelaySeconds: 15
    periodSeconds: 20
    timeoutSeconds: 5
  readinessProbe:
    httpGet:
      path: /readyz
      port: 8081
    periodSeconds: 5
    timeoutSeconds: 5

# These meet the `restricted` Pod Security Standard. The user, 65532, is left to the image, so that
# a platform can assign its own.
podSecurityContext:
  runAsNonRoot: true
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
# The replicas prefer different nodes and zones. Any setting in these two replaces that, except for
# a required node affinity.
affinity: {}
topologySpreadConstraints: []
priorityClassName: ""

# More flags, such as --zap-log-level=debug.
extraArgs: []
extraEnv: []
extraVolumes: []
extraVolumeMounts: []

# The Go operator's `webhook`, `certManager` and `discovery` are accepted, and have no effect.
