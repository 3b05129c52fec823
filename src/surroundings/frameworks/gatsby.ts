import type { Framework } from "../framework.js";

export default {
  name: "Gatsby",
  dependencies: ["gatsby"],
  files: [
    { what: "API file", globs: ["**/gatsby-{node,browser,ssr,config}"] },
    { what: "page or function", globs: ["src/{pages,templates,api}/**", "src/html"] },
  ],
} satisfies Framework;
