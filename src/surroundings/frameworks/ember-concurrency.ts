import { words, type Framework } from "../framework.js";

export default {
  name: "ember-concurrency",
  dependencies: ["ember-concurrency{,-decorators}"],
  // Each await becomes a yield, at which the task can be cancelled.
  awaitRewriters: [{ calls: words("task restartableTask dropTask enqueueTask keepLatestTask"), others: "none" }],
} satisfies Framework;
