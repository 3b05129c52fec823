import type { Framework } from "../framework.js";

export default {
  name: "Cloudflare Workers",
  dependencies: ["wrangler", "@cloudflare/{workers-types,vite-plugin}"],
  configFiles: ["wrangler.{toml,json,jsonc}"],
  // An entry with another name is found in the config file or the package's scripts.
  files: [{ what: "entry", globs: ["{,src/,worker/}{index,worker}"] }],
} satisfies Framework;
