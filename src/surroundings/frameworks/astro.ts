import { HTTP_METHODS, type Framework } from "../framework.js";

export default {
  name: "Astro",
  dependencies: ["astro"],
  configFiles: ["astro.config.*"],
  files: [
    { what: "endpoint", globs: ["src/pages/**"] },
    { what: "endpoint", globs: ["**/pages/**"], exports: [...HTTP_METHODS, "ALL", "getStaticPaths"] },
    { what: "middleware", globs: ["**/middleware{,/index}"], exports: ["onRequest"] },
    { what: "action", globs: ["**/actions{,/index}"], exports: ["server"] },
    { what: "request handler", globs: ["**/{fetch,app}"], exports: ["default"] },
    { what: "content configuration", globs: ["**/content/config"] },
  ],
  entrySettings: ["fetchFile"],
} satisfies Framework;
