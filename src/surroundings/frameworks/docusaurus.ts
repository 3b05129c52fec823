import type { Framework } from "../framework.js";

export default {
  name: "Docusaurus",
  dependencies: ["@docusaurus/core"],
  files: [
    { what: "page, theme or loader", globs: ["src/{pages,theme}/**", "**/*.{data,paths}"], exports: ["default"] },
  ],
} satisfies Framework;
