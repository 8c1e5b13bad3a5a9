import type { Target } from "@gnmic-ts/gnmic-api";

type Device = Pick<Target, "metadata" | "spec" | "status">;

/** The same for a device that has dialled in, which has no address of ours and no annotations. */
export function tunnelRemedyFor(reason: string, device: Device): string {
  if (reason === "HeldBack")
    return "Mend the device's gNMI server. It is tried again an hour after it was held back, or later if it has been before.";
  if (reason === "Unreachable")
    return "Check that the device's tunnel client leads to its gNMI server.";
  return remedyFor(reason, device);
}

/** What to do about a Target that is not ready for this reason. */
export function remedyFor(reason: string, { metadata, spec, status }: Device): string {
  const profile = `TargetProfile "${spec.profile}"`;
  const kubectl = `kubectl -n ${metadata.namespace}`;
  const pod =
    Object.values(status?.clusterStates ?? {}).find((it) => it.state !== "running")?.pod ?? "POD";
  const operator = `that the operator runs, and that it watches namespace ${metadata.namespace}`;
  const remedies: [reasons: string[], remedy: string][] = [
    [["NoStatus", "StaleStatus"], `Ask again in half a minute. If this stays, check ${operator}.`],
    [
      ["NotSelected"],
      "Enable a Pipeline that picks it, give it the labels that one wants, or add it to targetRefs.",
    ],
    [["NameClash"], "Give it a spec.source of its own, or remove the other Target."],
    [["TargetProfileNotFound"], "Create the profile, or correct spec.profile."],
    [
      ["SecretNotFound"],
      `Create the Secret, with the keys username and password, or correct credentialsRef in ${profile}.`,
    ],
    [
      ["SecretNotAllowed"],
      `Label the Secret as the message says, or correct credentialsRef in ${profile}.`,
    ],
    [
      ["Unreachable"],
      `Check that gNMI is on at ${spec.address}, and that routes and firewalls let the collector pods reach it.`,
    ],
    [
      ["TLSFailed"],
      `Make tls in ${profile} and the Cluster's clientTLS agree with the device: TLS or not, its CA, and its name.`,
    ],
    [
      ["AuthenticationFailed"],
      `Check the username and password in the Secret that ${profile} names, and the user's rights on the device.`,
    ],
    [
      ["SubscriptionFailed"],
      "Check that the device supports the Subscription's paths, mode and encoding.",
    ],
    [
      ["StreamStopped"],
      "It is opened again by itself. If this stays, see the device's log, and its limit on gNMI sessions.",
    ],
    [
      ["NoData"],
      "If a stream never sent, check that this model has the Subscription's paths, and data under them. If it stopped, it is opened again by itself: check for a firewall that drops connections, and the device's gNMI server.",
    ],
    [
      ["NoAnswer"],
      `Check that what listens at ${spec.address} is a gNMI server, and restart it if it hangs.`,
    ],
    [
      ["HeldBack"],
      `Mend the device's gNMI server, then: ${kubectl} annotate --overwrite target ${metadata.name} operator.gnmic.dev/requested-at=$(date -u +%FT%TZ)`,
    ],
    [["StartFailed", "ConfigRefused"], `See the collector's log: ${kubectl} logs ${pod}`],
    [
      ["PodUnavailable"],
      `It moves after the Cluster's failoverAfter, if another pod has room. If the message gives no cause: ${kubectl} get events --field-selector type=Warning`,
    ],
    [
      ["InsufficientCapacity"],
      "Raise the Cluster's replicas, or its targetDistribution.perPodCapacity.",
    ],
    [
      ["NoPods"],
      `Check the Cluster's replicas and image, and mend what the message names. If it names nothing: ${kubectl} get events --field-selector type=Warning`,
    ],
    [
      ["Pending", "Starting", "AwaitingTLSFiles"],
      "This passes by itself. If it stays, see what holds up its pod: gnmic-operator status",
    ],
  ];
  const [, remedy] = remedies.find(([reasons]) => reasons.includes(reason)) ?? [];
  return remedy ?? "Mend the resource that the message names. The Target then starts by itself.";
}
