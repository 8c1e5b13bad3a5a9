# gNMIc's own config, as `gnmic subscribe` takes it. `gnmic-operator import` makes manifests of it.
username: admin
password: lab-password
skip-verify: true
encoding: json_ietf

leaf: &leaf
  subscriptions: [port_counters]

targets:
  leaf1: *leaf
  leaf2: *leaf
  192.0.2.1:
    name: Spine_1

subscriptions:
  port_counters:
    paths: [/interfaces/interface/state/counters]
    stream-mode: sample
    sample-interval: 10s
  system_state:
    paths: [/system/state]
    stream-mode: on-change
    heartbeat-interval: 30s

outputs:
  prom:
    type: prometheus
    listen: :9273
    append-subscription-name: true
    event-processors: [short_names]

processors:
  short_names:
    event-strings:
      value-names: [".*"]
      transforms:
        - path-base: { apply-on: name }
