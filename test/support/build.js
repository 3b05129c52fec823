// The command and the type check's thread run from dist/, so each test run brings that up to date.
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "./file-tree.js";

function lastChangeIn(folder) {
  const root = join(CHECKOUT, folder);
  if (!statSync(root, { throwIfNoEntry: false })) return 0;
  return Math.max(...readdirSync(root, { recursive: true }).map((name) => statSync(join(root, name)).mtimeMs));
}

export default function build() {
  const run = (...args) => execFileSync(process.execPath, args, { cwd: CHECKOUT, stdio: "inherit" });
  if (lastChangeIn("runtime") > lastChangeIn("dist/runtime")) run("scripts/build-runtime.js");
  if (lastChangeIn("src") > lastChangeIn("dist/src")) run("node_modules/typescript-7/bin/tsc", "--noCheck");
  const bundle = statSync(join(CHECKOUT, "dist/src/eslint/bundle.js"), { throwIfNoEntry: false });
  if (lastChangeIn("src") > (bundle?.mtimeMs ?? 0)) run("scripts/build-eslint.js");
}
