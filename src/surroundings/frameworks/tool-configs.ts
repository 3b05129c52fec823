import { words, type Framework } from "../framework.js";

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
  configSources: [
    "**/*.{config,conf}{,.*}",
    "**/.*rc",
    "**/.storybook/main",
    "**/{gulpfile,Gulpfile,Gruntfile}{,.*}",
    "**/{webpack,rollup,esbuild,rspack,tsup}{,.*}",
    "**/build",
  ],
  entrySettings: words(
    "entry entries entryPoint entryPoints entrypoint input main handler handlers alias aliases replacement",
  ),
  listingSettings: words("exclude excludes ignore ignores ignored external content coverage watch clean"),
} satisfies Framework;
