import type { Framework } from "../framework.js";

export default {
  name: "Storybook",
  filesWithoutSetup: [{ what: "story", globs: ["**/*.{stories,story}"] }],
} satisfies Framework;
