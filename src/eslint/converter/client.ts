// A rule cannot await, and the command's engine must. So that runs on another thread, and the rule blocks until it answers.
import { createRequire } from "node:module";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { lazy } from "../../project/collections.js";
import type { Request, Response } from "./messages.js";

const connection = lazy(() => {
  const { port1: port, port2: remote } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const path = createRequire(import.meta.url).resolve("#eslint-supervisor");
  new Worker(path, { execArgv: [], workerData: { port: remote, signal }, transferList: [remote] }).unref();
  return { port, signal };
});

export function askConverter(request: Request): Response {
  const { port, signal } = connection();
  Atomics.store(signal, 0, 0);
  port.postMessage(request);
  Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port)?.message as Response;
}
