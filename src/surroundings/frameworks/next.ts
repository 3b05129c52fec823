import type { Framework } from "../framework.js";

export default {
  name: "Next.js",
  dependencies: ["next"],
  configFiles: ["next.config.*"],
  files: [
    { what: "route handler", globs: ["{,src/}app/**/route{,.*}"] },
    {
      what: "page or layout",
      globs: [
        "{,src/}pages/**",
        "{,src/}app/**/{page,layout,template,default,loading,forbidden,unauthorized}{,.*}",
        "{,src/}app/**/{,global-}{error,not-found}{,.*}",
      ],
    },
    {
      what: "metadata file",
      globs: ["{,src/}app/**/{sitemap,robots,manifest,icon,apple-icon,opengraph-image,twitter-image}{,[0-9]*,.*}"],
    },
    { what: "hook", globs: ["{,src/}{middleware,proxy,instrumentation,instrumentation-client,mdx-components}{,.*}"] },
    { what: "next-intl configuration", globs: ["{,src/}i18n{,/request}"], exports: ["default"] },
  ],
  exportingDirectives: ["use cache"],
} satisfies Framework;
