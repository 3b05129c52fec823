// Stands between ESLint's thread and the converter's. While it is blocked, ESLint's would never learn that the other
// has run out of memory, and would wait for ever.
import { Worker, workerData, type MessagePort } from "node:worker_threads";
import type { Request, Response } from "./messages.js";

const { port, signal } = workerData as { port: MessagePort; signal: Int32Array };

let worker: Worker | undefined;
let isAwaited = false;

function answer(response: Response): void {
  if (!isAwaited) return;
  isAwaited = false;
  port.postMessage(response);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function start(): Worker {
  let cause = "The converter's thread has ended.";
  return new Worker(new URL("worker.js", import.meta.url))
    .on("message", answer)
    .on("error", (error: Error) => (cause = error.message))
    .on("exit", () => {
      worker = undefined;
      answer({ failure: cause });
    });
}

port.on("message", (request: Request) => {
  isAwaited = true;
  (worker ??= start()).postMessage(request);
});
