// The migration itself, on the thread that `migration-thread.ts` starts.
import { parentPort, workerData } from "node:worker_threads";
import { migrate } from "../index.js";
import type { Settings } from "../project/settings/keys.js";
import type { News } from "./migration-thread.js";

const tell = (news: News): void => parentPort?.postMessage(news);
const controller = new AbortController();
parentPort?.on("message", () => controller.abort());

try {
  const report = await migrate({
    ...(workerData as Settings),
    signal: controller.signal,
    onProgress: (progress) => tell({ progress }),
    onChange: (change) => tell({ change }),
  });
  tell({ report });
} catch (error) {
  const { name = "Error", message = String(error) } = error instanceof Error ? error : {};
  tell({ failure: { name, message } });
}
