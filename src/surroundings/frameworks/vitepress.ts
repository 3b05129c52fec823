import type { Framework } from "../framework.js";

export default {
  name: "VitePress",
  dependencies: ["vitepress"],
  files: [
    { what: "page, theme or loader", globs: ["src/{pages,theme}/**", "**/*.{data,paths}"], exports: ["default"] },
  ],
} satisfies Framework;
