// The worker. Its first message is the WebAssembly, and it answers each later one in turn.

import type { Job, Outcome } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  answer(): number;
  decode(): number;
}

let module: WebAssembly.Module | undefined;
let instance: Exports | undefined;

function buffer(library: Exports, length: number): Uint8Array {
  // Memory may grow during the call, so it is looked at only afterwards.
  const address = library.buffer(length) >>> 0;
  return new Uint8Array(library.memory.buffer, address, length);
}

function run(code: WebAssembly.Module, { entry, input }: Job): Outcome<unknown> {
  try {
    instance ??= new WebAssembly.Instance(code).exports as unknown as Exports;
    buffer(instance, input.length).set(input);
    const output = buffer(instance, instance[entry]());
    return JSON.parse(new TextDecoder().decode(output)) as Outcome<unknown>;
  } catch (cause) {
    // A trap, such as the end of the memory, leaves the instance unusable.
    instance = undefined;
    const message = `This browser could not finish (${String(cause)}). Try the command.`;
    return { failure: { kind: "undecided", message } };
  }
}

self.onmessage = ({ data }: MessageEvent<ArrayBuffer | Job>) => {
  if (data instanceof ArrayBuffer) {
    module = new WebAssembly.Module(data);
  } else if (module) {
    self.postMessage(run(module, data));
  }
};
