// Runs the calculator away from the page's own thread, one request at a time.

import { Page, initSync } from "../generated/horner.js";
import type { FromWorker, Reply, ToWorker } from "../src/protocol.js";

declare const self: DedicatedWorkerGlobalScope;

let page: Page | undefined;

function post(message: FromWorker): void {
  self.postMessage(message);
}

const outlet = {
  send(reply: string, bytes: Uint8Array): void {
    post({ reply: JSON.parse(reply) as Reply, bytes: bytes.slice() });
  },
};

self.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  try {
    if ("module" in data) {
      initSync({ module: data.module });
      page = new Page();
    } else {
      page?.answer(JSON.stringify(data.request), data.bytes, outlet);
      post({ outcome: page ? "done" : "crashed" });
    }
  } catch {
    post({ outcome: "crashed" });
  }
};
