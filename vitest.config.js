import { defineConfig } from "vitest/config";

export default defineConfig({
  // Many tests start a compiler or a process; the limit only catches hangs.
  test: { include: ["test/**/*.test.{ts,js}"], testTimeout: 240_000, hookTimeout: 240_000 },
});
