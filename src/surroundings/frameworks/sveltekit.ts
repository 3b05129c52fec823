import { words, type Framework } from "../framework.js";

export default {
  name: "SvelteKit",
  dependencies: ["@sveltejs/kit"],
  configFiles: ["svelte.config.*"],
  files: [
    { what: "route", globs: ["**/[+]{page,layout,server}*"] },
    { what: "hook", globs: ["**/hooks.{server,client}{,/index}", "src/{instrumentation,tracing}.server"] },
    { what: "hook", globs: ["src/hooks{,/index}"], exports: words("reroute transport handle handleError") },
    { what: "parameter matcher", globs: ["src/params{,/**}"] },
    { what: "remote function", globs: ["**/*.remote"] },
    { what: "service worker", globs: ["src/service-worker{,/index}"] },
  ],
  folderSettings: ["params"],
  entrySettings: ["hooks", "serviceWorker"],
} satisfies Framework;
