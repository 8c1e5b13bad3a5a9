/** The time on a virtual network. */
export interface Timing {
  now(): number;
  /** Runs the task when an answer would arrive. */
  later(task: () => void): void;
}
