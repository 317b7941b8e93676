// The worker, and the queue before it. Work cannot be interrupted there, so stopping it means ending
// the worker, and giving a new one all that the old one had been told to keep.

import type * as Xz from "xz-decompress";
import type { Bytes, FromWorker, Outcome, Reply, Request, ToWorker } from "./protocol.js";

type Listener = (reply: Reply, bytes: Bytes) => void;

interface Job {
  request: Request;
  bytes: Bytes;
  listen: Listener;
  finish: (outcome: Outcome) => void;
}

export interface Watcher {
  busy(isBusy: boolean): void;
  /** Hears of stored definitions that could not be made again. */
  lost(): void;
  broken(): void;
}

const NO_BYTES = new Uint8Array();
/** A job shows as running once it has taken so many milliseconds. */
const QUIET_PERIOD = 300;

declare const self: { "xz-decompress": typeof Xz };

async function compile(): Promise<WebAssembly.Module> {
  const packed = await fetch(new URL("../generated/horner.wasm.xz", import.meta.url));
  if (!packed.ok || !packed.body) throw new Error(packed.statusText);
  const bytes = new self["xz-decompress"].XzReadableStream(packed.body);
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

function isLasting({ request }: Job): boolean {
  return ["restore", "restore_answer", "file"].includes(request.type);
}

export class Engine {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private queue: Job[] = [];
  /** The requests that would bring a new worker to the state of this one. */
  private kept: Job[] = [];
  private timer = 0;
  private module: WebAssembly.Module | undefined;

  /** Jobs may be given at once, and wait for the module. */
  constructor(private readonly watcher: Watcher) {
    compile().then(
      (module) => {
        this.module = module;
        this.next();
      },
      () => watcher.broken(),
    );
  }

  get isIdle(): boolean {
    return this.running === undefined;
  }

  ask(request: Request, listen: Listener, bytes = NO_BYTES): Promise<Outcome> {
    return new Promise((finish) => {
      this.queue.push({ request, bytes, listen, finish });
      this.next();
    });
  }

  /** Tells the worker something that it must know from now on. */
  tell(request: Request, bytes = NO_BYTES): void {
    this.queue.push(this.lasting(request, bytes));
    this.next();
  }

  /** Ends the job that is running, and those that wait behind it. */
  stop(): void {
    if (this.isIdle) return;
    const dropped = this.queue.filter((job) => !isLasting(job));
    this.queue = this.queue.filter(isLasting);
    this.restart("stopped");
    for (const job of dropped) job.finish("stopped");
  }

  private lasting(request: Request, bytes = NO_BYTES): Job {
    const report = (isLost: boolean): void => {
      if (isLost && request.type === "restore") this.watcher.lost();
    };
    return {
      request,
      bytes,
      listen: (reply) => report(reply.type === "error"),
      finish: (outcome) => report(outcome !== "done"),
    };
  }

  /** Only the last `ans`, and the last file of a name, are worth keeping. */
  private keep(job: Job): void {
    const key = ({ request }: Job): string =>
      request.type + ("name" in request ? request.name : "");
    if (job.request.type !== "restore")
      this.kept = this.kept.filter((own) => key(own) !== key(job));
    this.kept.push(job);
  }

  private start(module: WebAssembly.Module): Worker {
    const worker = new Worker(new URL("../workers/calculator.js", import.meta.url), {
      type: "module",
    });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = () => {
      if (worker === this.worker) this.restart("crashed");
    };
    worker.postMessage({ module } satisfies ToWorker);
    return worker;
  }

  private next(): void {
    if (this.running || !this.module) return;
    this.running = this.queue.shift();
    clearTimeout(this.timer);
    if (!this.running) return this.watcher.busy(false);
    this.timer = setTimeout(() => this.watcher.busy(true), QUIET_PERIOD);
    const { request, bytes } = this.running;
    (this.worker ??= this.start(this.module)).postMessage({ request, bytes } satisfies ToWorker);
  }

  private receive(message: FromWorker): void {
    const job = this.running;
    if (!job) return;
    if ("reply" in message) {
      const { reply, bytes } = message;
      if (reply.type === "changes" || reply.type === "answer") {
        const type = reply.type === "changes" ? "restore" : "restore_answer";
        this.keep(this.lasting({ type, script: reply.script }));
      }
      job.listen(reply, bytes);
    } else if (message.outcome === "done") {
      if (isLasting(job)) this.keep(job);
      this.running = undefined;
      job.finish("done");
      this.next();
    } else {
      this.restart(message.outcome);
    }
  }

  private restart(outcome: Outcome): void {
    const job = this.running;
    this.worker?.terminate();
    this.worker = this.running = undefined;
    this.queue.unshift(...this.kept.splice(0));
    job?.finish(outcome);
    this.next();
  }
}
