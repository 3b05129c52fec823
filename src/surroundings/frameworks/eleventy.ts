import type { Framework } from "../framework.js";

export default {
  name: "Eleventy",
  dependencies: ["@11ty/eleventy"],
  files: [{ what: "data file or template", globs: ["**/_data/**", "**/*.{11ty,11tydata}"] }],
} satisfies Framework;
