import type { Framework } from "../framework.js";

export default {
  name: "Expo Router",
  dependencies: ["expo-router"],
  files: [{ what: "route", globs: ["{,src/}app/**"] }],
  exportingDirectives: ["use dom"],
} satisfies Framework;
