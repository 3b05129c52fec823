import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { CheckRequest, CheckResponse, EditedText, Findings } from "./checker.js";
import { describeError } from "../../project/system-error.js";

/** Inferring a type recurses through every function that it depends on. */
const STACK_MEGABYTES = 64;

/** The thread on which the compiler runs. */
export class CheckerThread {
  private worker: Worker | undefined;
  private readonly waiting: ((response: CheckResponse) => void)[] = [];

  async check(request: CheckRequest): Promise<Findings> {
    (this.worker ??= this.start()).postMessage(request);
    const response = await new Promise<CheckResponse>((resolve) => this.waiting.push(resolve));
    if ("failure" in response) throw new Error(response.failure);
    return response;
  }

  parseAhead(edited: EditedText): void {
    this.worker?.postMessage(edited);
  }

  close(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    const path = createRequire(import.meta.url).resolve("#type-check-worker");
    const worker = new Worker(path, { execArgv: [], resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
    worker.on("message", (response: CheckResponse) => this.waiting.shift()?.(response));
    worker.on("error", (error: Error) => {
      this.worker = undefined;
      for (const resolve of this.waiting.splice(0)) resolve({ failure: describeError(error) });
    });
    return worker;
  }
}
