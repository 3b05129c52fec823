import type { Framework } from "../framework.js";

export default {
  name: "stack reader",
  dependencies: [
    "callsites",
    "callsite",
    "caller-callsite",
    "caller-path",
    "caller",
    "parent-module",
    "get-caller-file",
    "stack-trace",
    "stacktrace-js",
  ],
  stackReaders: [
    { calls: ["default"], others: "none", callers: 2 },
    { calls: ["get", "getSync"], others: "none", callers: 2 },
  ],
} satisfies Framework;
