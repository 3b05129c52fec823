import { HTTP_METHODS, type Framework } from "../framework.js";

export default {
  name: "Vercel",
  dependencies: ["vercel", "@vercel/{node,functions,edge}"],
  configFiles: ["vercel.{json,ts}", "now.json"],
  files: [
    { what: "function", globs: ["api/**"], exports: ["handler"] },
    { what: "middleware", globs: ["{,src/}{middleware,proxy}"] },
    { what: "server entry", globs: ["{,src/}{app,index,server}"], exports: ["default"] },
  ],
  filesWithoutSetup: [
    { what: "function", globs: ["api/**"], exports: ["default", ...HTTP_METHODS] },
    { what: "middleware", globs: ["middleware"], exports: ["default", "middleware"] },
  ],
} satisfies Framework;
