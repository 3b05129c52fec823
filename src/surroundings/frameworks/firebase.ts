import type { Framework } from "../framework.js";

export default {
  name: "Firebase or Google Cloud",
  dependencies: ["firebase-functions", "@google-cloud/functions-framework"],
  configFiles: ["firebase.json"],
  files: [{ what: "function", globs: ["{,functions/}{,src/}{index,function}", "**/*.{function,func,f}"] }],
} satisfies Framework;
