import { words, type Framework } from "../framework.js";

export default {
  name: "worker library",
  dependencies: ["greenlet", "workerize", "microjob", "paralleljs", "node-worker-threads-pool", "poolifier"],
  shippers: [
    { calls: words("default job spawn map reduce require StaticPool exec createExecutor"), others: "none" },
    { calls: ["addTaskFunction"] },
  ],
} satisfies Framework;
