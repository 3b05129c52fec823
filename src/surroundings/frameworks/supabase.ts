import type { Framework } from "../framework.js";

export default {
  name: "Supabase",
  filesWithoutSetup: [{ what: "edge function", globs: ["**/supabase/functions/*/index"] }],
} satisfies Framework;
