import type { Framework } from "../framework.js";

export default {
  name: "tool",
  filesWithoutSetup: [
    {
      what: "configuration",
      globs: ["**/*.{config,conf}", "*.config.*", "**/.*rc", "**/.{storybook,vitepress,vuepress}/**", ".pnpmfile"],
    },
    { what: "task file", globs: ["**/{gulpfile,Gulpfile,Gruntfile,knexfile,plopfile,dangerfile,Herebyfile}{,.*}"] },
    { what: "set-up file", globs: ["**/global{-s,S,.s}etup", "**/global{-t,T,.t}eardown"] },
  ],
} satisfies Framework;
