import type { Framework } from "../framework.js";

export default {
  name: "Qwik",
  dependencies: ["@builder.io/qwik-city", "@qwik.dev/router"],
  files: [
    { what: "route or entry", globs: ["{src,app}/routes/**", "{src,app}/{entry*,router,server,start,middleware}"] },
  ],
} satisfies Framework;
