// The functions to whose calls a compiler turns JSX.
import { posix } from "node:path";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { textsIn } from "../settings/settings.js";

const CONFIG = /^([jt]sconfig.*|deno)\.json$|^(vite|vitest|babel|esbuild|rollup|webpack)\.config\./;
const SETTINGS = ["jsxFactory", "pragma", "jsx.factory"];

/** `h` for `"jsxFactory": "dom.h"`, or for a file's `@jsx h` comment. */
const factoryNamesOf = memoizeWeakly((codebase: Codebase): ReadonlySet<string | undefined> => {
  const configured = [...codebase.otherFiles, ...codebase.sources.map(({ path }) => path)]
    .filter((path) => CONFIG.test(posix.basename(path)))
    .flatMap((config) => SETTINGS.flatMap((setting) => textsIn(codebase, config, setting)))
    .map(({ text }) => text);
  const inComments = codebase.sources.flatMap(({ text }) => /@jsx\s+([\w$.]+)/.exec(text)?.[1] ?? []);
  return new Set([...configured, ...inComments].map((name) => name.split(".").at(-1)));
});

export function isJsxFactory(codebase: Codebase, path: string, name: string): boolean {
  const isRuntime = /\/jsx-(dev-)?runtime[./]/.test(path) && ["jsx", "jsxs", "jsxDEV"].includes(name);
  return isRuntime || factoryNamesOf(codebase).has(name);
}
