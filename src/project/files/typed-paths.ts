// A path or glob that was typed on Windows may be read anywhere: in a script, a config or a manifest.
import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** The absolute path that was meant. A backslash is a separator, unless a file has one in its name. */
export function resolveTyped(from: string, typed: string): string {
  const literal = resolve(from, typed);
  return typed.includes("\\") && !existsSync(literal) ? resolve(from, typed.replaceAll("\\", "/")) : literal;
}

/** A backslash in a glob may escape the next character or separate two names, so both readings count. */
export function readingsOfGlob(glob: string): string[] {
  if (!glob.includes("\\")) return [glob];
  const escaping = glob.replace(/\\(?![*?[\]{}()!+@|])/g, "/");
  return [...new Set([escaping, glob.replaceAll("\\", "/")])];
}
