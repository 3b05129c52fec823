import type { Framework } from "../framework.js";

export default {
  name: "React",
  dependencies: ["react"],
  exportingDirectives: ["use server"],
  hooks: /^use(?:[A-Z\d]|$)/,
} satisfies Framework;
