import { createHash } from "node:crypto";
import { once } from "node:events";
import { createReadStream, existsSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { imageFolder, type ImageName } from "../scratch.ts";

export const REGISTRY = "registry.test";
export const REGISTRY_PORT = 5000;

/** Every tag of an image is the same image. */
export function image(name: ImageName, tag = "0.47.0"): string {
  return `${REGISTRY}/${name}:${tag}`;
}

/** The pulls of an image that is withheld. */
export interface Pulls {
  readonly waiting: number;
  /** Lets through those that wait now. */
  admit(): void;
}

/** Serves the run's images to the nodes, which really pull them. */
export class Registry {
  readonly #server = createServer((request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  });
  readonly #withheld = new Map<string, (() => void)[]>();

  async listen(host: string): Promise<void> {
    await once(this.#server.listen(REGISTRY_PORT, host), "listening");
  }

  /** Has each pull of this image hang until it is admitted. */
  withhold(reference: string): Pulls {
    const queue: (() => void)[] = [];
    this.#withheld.set(reference, queue);
    return {
      get waiting(): number {
        return queue.length;
      },
      admit: () => queue.splice(0).forEach((proceed) => proceed()),
    };
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  async #serve({ url = "" }: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, name, kind, id = ""] = /^\/v2\/(\w+)\/(manifests|blobs)\/([\w.:-]+)/.exec(url) ?? [];
    const file = kind === "blobs" ? id.replace("sha256:", "") : "manifest.json";
    const path = name && join(imageFolder(name as ImageName), file);
    if (!path || !existsSync(path)) return void response.writeHead(404).end();
    if (kind === "blobs") return pipeline(createReadStream(path), response);

    const queue = this.#withheld.get(image(name as ImageName, id));
    if (queue) await new Promise<void>((proceed) => queue.push(proceed));
    const manifest = readFileSync(path);
    response.writeHead(200, {
      "content-type": "application/vnd.oci.image.manifest.v1+json",
      "content-length": manifest.length,
      "docker-content-digest": `sha256:${createHash("sha256").update(manifest).digest("hex")}`,
    });
    response.end(manifest);
  }
}
