// Runs the project's own compiler from a thread of its own, so that it loads while the analysis runs.
import { parentPort } from "node:worker_threads";
import { memoize } from "../../project/collections.js";
import { saveCompileCache } from "../../project/programs/compile-cache.js";
import { parseAhead } from "./checked-programs.js";
import type { CheckRequest, CheckResponse, EditedText, Findings } from "./checker.js";
import { NativeChecker } from "./native-checker.js";
import { checkProgram } from "./program-checker.js";

const nativeCheckerIn = memoize((folder: string) => NativeChecker.start(folder));

async function check(request: CheckRequest): Promise<Findings> {
  const { nativeFolder } = request;
  return nativeFolder === undefined ? checkProgram(request) : (await nativeCheckerIn(nativeFolder)).check(request);
}

async function answer(request: CheckRequest): Promise<void> {
  const response: CheckResponse = await check(request).catch((error: unknown) => ({
    failure: error instanceof Error ? error.message : String(error),
  }));
  // Before the answer, after which this thread may be ended.
  if (request.ranges.size > 0) saveCompileCache();
  parentPort?.postMessage(response);
}

let queue = Promise.resolve();
parentPort?.on("message", (message: CheckRequest | EditedText) => {
  queue = queue.then(() => ("programId" in message ? answer(message) : parseAhead(message)));
});
