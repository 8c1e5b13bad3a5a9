apiVersion: v2
name: gnmic-operator
description: Runs gNMIc collectors, so that every selected device's data arrives, once
type: application
version: 0.1.0
appVersion: "0.1.0"
# The collectors' preStop sleep is on by default from 1.30. "-0" admits versions such as 1.30.2-gke.1.
kubeVersion: ">=1.30.0-0"
keywords: [gnmic, gnmi, telemetry, operator]
