import type { Framework } from "../framework.js";

export default {
  name: "TanStack Start",
  dependencies: ["@tanstack/*-start"],
  files: [
    { what: "route or entry", globs: ["{src,app}/routes/**", "{src,app}/{entry*,router,server,start,middleware}"] },
  ],
} satisfies Framework;
