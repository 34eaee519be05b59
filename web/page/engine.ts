// The library, at work in a worker that can be stopped.

import type { Calls, Failure, Job, Outcome } from "./protocol";

/** The source of the worker. The bundler supplies it. */
declare const WORKER: string;

/** The library had no answer. */
export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** The work was stopped, so its answer will never come. */
export class Stopped extends Error {}

/** Anything that was thrown, as a failure that can be shown. */
export function failureOf(cause: unknown): Failure {
  return cause instanceof Refusal ? cause.failure : { kind: "undecided", message: String(cause) };
}

/** The WebAssembly, from its gzip in base 64. */
export function unpack(packed: string): Promise<ArrayBuffer> {
  const characters = atob(packed);
  const bytes = new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

interface Waiting {
  resolve(outcome: Outcome<unknown>): void;
  reject(cause: Error): void;
}

export class Engine {
  private readonly address = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private readonly waiting: Waiting[] = [];

  constructor(private readonly code: ArrayBuffer) {}

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  async call<Name extends keyof Calls>(name: Name, input: Calls[Name][0]): Promise<Calls[Name][1]> {
    const message = new TextEncoder().encode(JSON.stringify({ [name]: input }));
    return (await this.run({ entry: "answer", input: message })) as Calls[Name][1];
  }

  /** The text of a file, in any encoding that the command reads. */
  async decode(contents: ArrayBuffer): Promise<string> {
    return (await this.run({ entry: "decode", input: new Uint8Array(contents) })) as string;
  }

  /** Ends the work in hand, if there is any. WebAssembly cannot be interrupted, only ended. */
  stop(cause: Error = new Stopped()): void {
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const waiting of this.waiting.splice(0)) waiting.reject(cause);
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    worker.onmessage = ({ data }: MessageEvent<Outcome<unknown>>) => {
      // An answer from a worker that was ended must not pass for that of a later question.
      if (worker === this.worker) this.waiting.shift()?.resolve(data);
    };
    worker.onerror = ({ message }) => {
      this.stop(new Error(`The worker failed: ${message}`));
    };
    worker.postMessage(this.code);
    return worker;
  }

  private async run(job: Job): Promise<unknown> {
    const outcome = await new Promise<Outcome<unknown>>((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.worker ??= this.start();
      this.worker.postMessage(job);
    });
    if ("failure" in outcome) throw new Refusal(outcome.failure);
    return outcome.value;
  }
}
