// Runs the migration on a thread of its own. Node survives a worker that runs out of heap, but not the main thread.
import { Worker } from "node:worker_threads";
import type { FileChange } from "../project/codebase.js";
import { WRITING } from "../project/files/write.js";
import { MigrateError } from "../project/migrate-error.js";
import type { Settings } from "../project/settings/keys.js";
import { describeError, isOutOfMemory } from "../project/system-error.js";
import type { Report } from "../report/report.js";

export type News =
  | { readonly progress: string }
  | { readonly change: FileChange }
  | { readonly report: Report }
  | { readonly failure: Pick<Error, "name" | "message"> };

export function migrateOnThread(
  flags: Settings,
  signal: AbortSignal,
  onProgress: (message: string) => void,
): Promise<{ report: Report; changes: FileChange[] }> {
  const worker = new Worker(new URL("migration-worker.js", import.meta.url), { workerData: flags });
  signal.addEventListener("abort", () => worker.postMessage("abort"));
  const changes: FileChange[] = [];
  let mayHaveWritten = false;
  return new Promise((resolve, reject) => {
    const fail = (cause: string): void => {
      const files = mayHaveWritten ? "It had begun to write: see git status." : "No source was changed.";
      reject(new MigrateError(`${cause}\n${files}`));
    };
    worker.on("message", (news: News) => {
      if ("report" in news) resolve({ report: news.report, changes });
      else if ("failure" in news) reject(Object.assign(new Error(), news.failure));
      else if ("change" in news) changes.push(news.change);
      else {
        mayHaveWritten ||= news.progress === WRITING;
        onProgress(news.progress);
      }
    });
    worker.on("error", (error) =>
      fail(`The run failed${isOutOfMemory(error) ? "" : " unexpectedly"}: ${describeError(error)}`),
    );
    worker.on("exit", (code) => fail(`The run ended early, with code ${code}.`));
  });
}
