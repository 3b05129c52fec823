import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("cli.js", import.meta.url));

/** Runs the fuzzer in a process of its own, away from the test runner's watch for unhandled rejections. */
export function runFuzzer(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args.map(String)], { maxBuffer: Infinity }, (error, stdout, stderr) => {
      resolve({ status: error ? error.code : 0, output: stdout + stderr });
    });
  });
}
