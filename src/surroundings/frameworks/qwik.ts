import type { Framework } from "../framework.js";

export default {
  name: "Qwik",
  dependencies: ["@builder.io/qwik{,-city}", "@qwik.dev/*"],
  files: [
    { what: "route or entry", globs: ["{src,app}/routes/**", "{src,app}/{entry*,router,server,start,middleware}"] },
  ],
  shippers: [{ calls: ["sync$"] }],
  macros: /^use[A-Z]/,
  extractors: /\$$/,
  defersJsx: true,
} satisfies Framework;
