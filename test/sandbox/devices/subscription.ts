import type { Call } from "./call.ts";
import { sample } from "./counters.ts";
import type { DataTree } from "./data-tree.ts";
import { Feed } from "./feed.ts";
import { SUBSCRIBE, type SubscriptionList } from "./gnmi.ts";
import { GRPC_OK } from "./grpc.ts";
import { formatPath, joinPaths } from "./path.ts";

/** An open Subscribe stream, as the device sees it. */
export interface Stream {
  /** With the prefix joined on. */
  readonly paths: string[];
  /** `stream`, `once` or `poll`. */
  readonly mode: string;
  /** Of the first path: `target-defined`, `sample` or `on-change`. */
  readonly streamMode: string;
  /** The first path's sample interval in milliseconds, or 0 if it has none. */
  readonly interval: number;
  /** `json`, `json_ietf`, `proto`, `ascii` or `bytes`. */
  readonly encoding: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
  /** The whole request, for the fields that are not listed above. */
  readonly request: SubscriptionList;
}

function describeStream(call: Call, request: SubscriptionList): Stream {
  const { prefix, subscription = [], mode = "STREAM", encoding = "JSON" } = request;
  const { mode: streamMode = "TARGET_DEFINED", sampleInterval = 0 } = subscription[0] ?? {};
  return {
    paths: subscription.map(({ path }) => formatPath(joinPaths(prefix, path))),
    mode: mode.toLowerCase(),
    streamMode: streamMode.toLowerCase().replace("_", "-"),
    interval: sampleInterval / 1e6,
    encoding: encoding.toLowerCase(),
    username: call.header("username"),
    password: call.header("password"),
    request,
  };
}

/** Sends the current values and the sync marker, then what the request asks for. */
export class ServedStream {
  readonly stream: Stream;
  readonly #feed: Feed;
  #timer: NodeJS.Timeout | undefined;

  /** `finished` is called if the stream ends by itself, as a `once` does. */
  constructor(call: Call, request: SubscriptionList, tree: DataTree, finished: () => void) {
    this.stream = describeStream(call, request);
    this.#feed = new Feed(request, tree, {
      // A device that has fallen behind skips samples, so `times` is of no use here.
      reading: (path, value) => {
        for (const update of sample(path, request.prefix?.target, value)) {
          call.send(SUBSCRIBE.responseSerialize({ update }));
        }
      },
      sync: () => {
        call.send(SUBSCRIBE.responseSerialize({ syncResponse: true }));
        if (request.mode !== "ONCE") return;
        call.end(GRPC_OK);
        finished();
      },
    });
  }

  /** Starts it, or follows a change to the tree. */
  review(): void {
    this.#feed.review(performance.now());
    this.#wait();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #wait(): void {
    this.stop();
    const { due } = this.#feed;
    if (due === Infinity) return;
    this.#timer = setTimeout(
      () => {
        this.#feed.catchUp(performance.now());
        this.#wait();
      },
      Math.max(Math.ceil(due - performance.now()), 1),
    );
  }
}
