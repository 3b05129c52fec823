import { spawnSync } from "node:child_process";
import { vi } from "vitest";
import { read } from "../project/temp-project.js";

/** A process that has ended but was never reaped does not count. */
export function isRunning(pid: string): boolean {
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid.trim()], { encoding: "utf8" }).stdout);
}

/** Waits until a command has written a whole line to a file, to say how far it has come. */
export function waitForLine(root: string, name: string): Promise<string> {
  return vi.waitFor(
    () => {
      const text = read(root, name);
      if (!text.endsWith("\n")) throw new Error(`${name} is not complete.`);
      return text;
    },
    { timeout: 120_000, interval: 20 },
  );
}
