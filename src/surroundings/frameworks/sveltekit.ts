import { words, type Framework } from "../framework.js";

export default {
  name: "SvelteKit",
  dependencies: ["@sveltejs/kit"],
  configFiles: ["svelte.config.*"],
  sharedConfigFiles: ["vite.config.*"],
  files: [
    { what: "route", globs: ["**/[+]{page,layout,server}*"] },
    { what: "hook", globs: ["**/hooks.{server,client}{,/index}", "**/{instrumentation,tracing}.server"] },
    { what: "hook", globs: ["**/hooks{,/index}"], exports: words("reroute transport handle handleError") },
    { what: "parameter matcher", globs: ["src/params{,/**}"] },
    // `files.src` moves all of these.
    { what: "parameter matcher", globs: ["**/params{,/**}"], exports: ["match", "params"] },
    { what: "remote function", globs: ["**/*.remote"] },
    { what: "service worker", globs: ["**/service-worker{,/index}"] },
  ],
  folderSettings: ["files.params", "files.hooks", "files.serviceWorker"],
  entrySettings: ["hooks", "serviceWorker"],
} satisfies Framework;
