import type { FamilySpec, Labels } from "./registry.ts";

export type Figure = "sent" | "failed" | "dropped" | "received";

export interface OutputFamily extends FamilySpec {
  /** What the simulator counts in it. Without one, it stays at zero. */
  figure?: Figure;
  /** The series that an output starts with, by their labels other than its own. */
  zeros: Labels[];
}

export interface OutputFamilies {
  /** The label that names the output. */
  label: string;
  families: OutputFamily[];
}

type Row = [name: string, help: string, labels: string, figure?: Figure, zeros?: Labels[]];

function declare(type: string, label: string, rows: Row[]): OutputFamilies {
  const families = rows.map(([name, help, labels, figure, zeros = [{}]]): OutputFamily => ({
    name: `gnmic_${type}_output_${name}`,
    help,
    type: name.endsWith("_ns") ? "gauge" : "counter",
    labels: `${label} ${labels}`.trim().split(" "),
    figure,
    zeros,
  }));
  return { label, families };
}

function messages(type: string, sentBy: string, failedBy: string, what = ""): Row[] {
  const [name, text] = [`number_of_${type}_${what && `${what}_`}msgs_sent`, what && `${what} `];
  const by = `by gnmic ${type} output`;
  return [
    [
      `${name}_success_total`,
      `Number of ${text}msgs successfully sent ${by}`,
      sentBy,
      what ? undefined : "sent",
    ],
    [
      `${name}_fail_total`,
      `Number of failed ${text}msgs sent ${by}`,
      failedBy,
      what ? undefined : "failed",
    ],
    [
      `${what && `${what}_`}msg_send_duration_ns`,
      `gnmic ${type} output ${text}send duration in ns`,
      sentBy.replace("subject", ""),
    ],
  ];
}

function broker(type: string, label: string, sentBy: string, failedBy: string): OutputFamilies {
  return declare(type, label, [
    ...messages(type, sentBy, failedBy),
    [
      `number_of_written_${type}_bytes_total`,
      `Number of bytes written by gnmic ${type} output`,
      sentBy,
    ],
  ]);
}

/** The metrics of each type of output that has any, but for the histograms. */
export const OUTPUT_FAMILIES: Record<string, OutputFamilies | undefined> = {
  kafka: broker("kafka", "name", "producer_id", "producer_id reason"),
  nats: broker("nats", "publisher_id", "subject", "reason"),
  jetstream: broker("jetstream", "publisher_id", "subject", "reason"),
  prometheus_write: declare("prometheus_write", "name", [
    ...messages("prometheus_write", "", "reason"),
    ...messages("prometheus_write", "", "reason", "metadata"),
  ]),
  otlp: declare("otlp", "output_name", [
    [
      "number_of_sent_events_total",
      "Number of events successfully sent to OTLP collector",
      "",
      "sent",
      [],
    ],
    [
      "number_of_failed_events_total",
      "Number of events that failed to send to OTLP collector",
      "reason",
      "failed",
      [],
    ],
  ]),
  clickhouse: declare("clickhouse", "name", [
    [
      "received_rows_total",
      "Rows received by the ClickHouse output (after event split)",
      "table",
      "received",
      [],
    ],
    ["inserted_rows_total", "Rows successfully inserted into ClickHouse", "table", "sent", []],
    [
      "dropped_rows_total",
      "Rows dropped (e.g. buffer full / enqueue timeout)",
      "table reason",
      "dropped",
      [],
    ],
  ]),
  tcp: declare("tcp", "name", [
    [
      "errors_total",
      "Number of TCP output delivery errors",
      "reason",
      "failed",
      [{ reason: "dial" }, { reason: "write" }],
    ],
    [
      "dropped_messages_total",
      "Number of TCP output messages dropped",
      "reason",
      "dropped",
      [{ reason: "max_retries" }],
    ],
  ]),
  file: declare("file", "name", [
    ["number_bytes_written_total", "Number of bytes written to file output", "file_name"],
    [
      "number_messages_received_total",
      "Number of messages received by file output",
      "file_name",
      "received",
    ],
    [
      "number_messages_writes_total",
      "Number of messages written to file output",
      "file_name",
      "sent",
    ],
    [
      "number_messages_writes_fail_total",
      "Number of failed message writes to file output",
      "file_name reason",
      "failed",
    ],
  ]),
  snmp: declare("snmp", "name", [
    [
      "number_of_snmp_traps_sent_total",
      "Number of SNMP trap sent by gnmic SNMP output",
      "trap_index",
      "sent",
      [{ trap_index: "0" }],
    ],
    [
      "number_of_snmp_trap_sent_fail_total",
      "Number of SNMP trap sending failures",
      "trap_index reason",
      "failed",
      [{ trap_index: "0" }],
    ],
  ]),
};
