import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Codebase } from "../codebase.js";
import { memoize, memoizeWeakly } from "../collections.js";
import { childPath, foldersUpFrom } from "../files/paths.js";

const configsIn = memoizeWeakly<Codebase, (folder: string) => string | undefined>(() =>
  memoize((start: string) => {
    for (const folder of foldersUpFrom(start)) {
      const config = ["deno.json", "deno.jsonc"].map((name) => childPath(folder, name)).find(existsSync);
      // Beside a tsconfig.json and a package.json, it is there for Deno's tools or for publishing.
      const has = (name: string): boolean => existsSync(childPath(folder, name));
      if (has("package.json") && (has("tsconfig.json") || !config)) return undefined;
      if (config) return config;
    }
    return undefined;
  }),
);

/** The `deno.json` under which a file runs. */
export function denoConfigOf(codebase: Codebase, path: string): string | undefined {
  return configsIn(codebase)(posix.dirname(path));
}

/** Deno needs no config, so its own specifiers and its global count too, as do Supabase's edge functions. */
export function isForDeno(codebase: Codebase, path: string, text: string): boolean {
  return (
    denoConfigOf(codebase, path) !== undefined ||
    path.includes("/supabase/functions/") ||
    /\bfrom ["'](jsr:|npm:|https:\/\/deno\.land\/)|^Deno\.(serve|test)\(|^#!.*\bdeno\b/m.test(text) ||
    (codebase.packages.length === 0 && /\bDeno\.\w/.test(text))
  );
}
