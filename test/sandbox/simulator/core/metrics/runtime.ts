import type { Process } from "../process.ts";
import { formatNumber, header } from "./registry.ts";

const MEMORY = `alloc_bytes alloc_bytes_total buck_hash_sys_bytes frees_total gc_sys_bytes
  heap_alloc_bytes heap_idle_bytes heap_inuse_bytes heap_objects heap_released_bytes heap_sys_bytes
  last_gc_time_seconds mallocs_total mcache_inuse_bytes mcache_sys_bytes mspan_inuse_bytes
  mspan_sys_bytes next_gc_bytes other_sys_bytes stack_inuse_bytes stack_sys_bytes sys_bytes`;
// As long as the average of Go's own texts, so that the page has its real size.
const HELP =
  "A figure of the Go runtime or of the process. The simulator makes it up, and keeps only its name, type and format.";

function series(name: string, value: number, labels = ""): string {
  const type = name.endsWith("_total") ? "counter" : "gauge";
  return `${header(name, HELP, type)}${name}${labels} ${formatNumber(value)}\n`;
}

const GARBAGE = [
  header("go_gc_duration_seconds", HELP, "summary"),
  ...[0, 0.25, 0.5, 0.75, 1].map((at) => `go_gc_duration_seconds{quantile="${at}"} 4.1873e-05\n`),
  "go_gc_duration_seconds_sum 0.000209365\ngo_gc_duration_seconds_count 5\n",
  series("go_gc_gogc_percent", 100),
  series("go_gc_gomemlimit_bytes", 2 ** 63),
].join("");

const STEADY = [
  series("go_info", 1, '{version="go1.25.0"}'),
  ...MEMORY.split(/\s+/).map((name) => series(`go_memstats_${name}`, 12_345_678)),
  series("go_sched_gomaxprocs_threads", 2),
  series("go_threads", 8),
].join("");

/** The 44 `go_` and `process_` series. Each message that waits for an output holds a goroutine. */
export function runtimeMetrics(process: Process, targets: number, waiting: number): string {
  const ageMs = process.now() - process.startedAt;
  return [
    GARBAGE,
    series("go_goroutines", 20 + 15 * targets + waiting),
    STEADY,
    series("process_cpu_seconds_total", Math.round(ageMs / 1_000) / 100),
    series("process_max_fds", 1_048_576),
    series("process_network_receive_bytes_total", 12_345_678),
    series("process_network_transmit_bytes_total", 12_345_678),
    series("process_open_fds", 8 + targets),
    series("process_resident_memory_bytes", 70e6 + 240e3 * targets + 8e3 * waiting),
    series("process_start_time_seconds", Math.floor(process.startedAt / 10) / 100),
    series("process_virtual_memory_bytes", 1_400_000_000),
    series("process_virtual_memory_max_bytes", 2 ** 64),
  ].join("");
}
