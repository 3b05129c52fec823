import { defineConfig } from "vitest/config";

const ALL = "test/**/*.test.{ts,js}";
/** These start many compilers or processes. */
const SLOW = [
  "test/{fixtures,readme}.test.js",
  "test/{check,components,fuzz,package,toolchains,rewrite,model/uses,analysis/modules,cli/command,eslint,report/page}/**/*.test.{ts,js}",
  "test/{plan/loading/loading,report/publishing}.test.js",
  "test/runtime/{build,docs,types}.test.{ts,js}",
];

// The limit only catches hangs.
const limits = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a machine of two doubles the time.
    maxWorkers: "100%",
    globalSetup: "test/support/build.js",
    projects: [
      { test: { name: "quick", include: [ALL], exclude: SLOW, ...limits } },
      { test: { name: "slow", include: SLOW, ...limits } },
    ],
  },
});
