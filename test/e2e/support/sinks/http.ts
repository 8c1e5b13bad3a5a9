import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { freeAddress } from "../free-address.ts";
import { Listener } from "./listener.ts";
import type { Finished } from "./sink.ts";

/** The status of every answer; or `hang`, which accepts each request and never answers. */
export type HttpAnswer = number | "hang";

export interface HttpSink {
  readonly url: string;
  /** How many requests have come. */
  readonly requests: number;
  /** Also drops the requests that hang. */
  setAnswer(answer: HttpAnswer): void;
  stop(): Promise<void>;
  start(): Promise<void>;
}

const JSON_TYPE = { "content-type": "application/json" };
/** What the health check of an `influxdb` output needs. Other requests ignore it. */
const HEALTHY = JSON.stringify({ name: "influxdb", status: "pass" });

/** A server that reads nothing of what it is sent. */
export async function startHttpSink(
  first: HttpAnswer,
  finished: Finished = onTestFinished,
): Promise<HttpSink> {
  const address = await freeAddress();
  let [answer, requests] = [first, 0];
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    requests += 1;
    request.resume();
    if (answer !== "hang") response.writeHead(answer, JSON_TYPE).end(HEALTHY);
  });
  const listener = new Listener(server, address, finished);
  await listener.start();
  return {
    url: `http://${address}/write`,
    get requests() {
      return requests;
    },
    setAnswer: (next) => {
      if (answer === "hang") listener.dropConnections();
      answer = next;
    },
    start: () => listener.start(),
    stop: () => listener.stop(),
  };
}
