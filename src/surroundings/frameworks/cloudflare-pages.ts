import { words, type Framework } from "../framework.js";

const PAGES_HANDLERS = ["", ...words("Get Head Post Put Patch Delete Options")].map((method) => `onRequest${method}`);

export default {
  name: "Cloudflare Pages",
  filesWithoutSetup: [
    { what: "function", globs: ["**/functions/**"], exports: PAGES_HANDLERS },
    { what: "worker", globs: ["**/_worker{,.js/index}"] },
  ],
} satisfies Framework;
