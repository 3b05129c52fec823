// The shell commands that a codebase spells out: in its manifests' scripts, its workflows, its shell files and its docs.
import { posix } from "node:path";
import type { Codebase } from "../codebase.js";
import { memoizeWeakly } from "../collections.js";
import { readOtherFiles } from "../files/other-files.js";
import { isRecord, stringsIn } from "./subpath-map.js";

export interface Command {
  /** The file that holds it. */
  readonly path: string;
  /** Without quotes. `--flag=value` is two words. */
  readonly words: readonly string[];
}

const HOLDS_COMMANDS =
  /\.(sh|bash|ya?ml|toml|mk|md|service)$|^(Makefile|[Jj]ustfile|Procfile|nodemon\.json)$|Dockerfile/;

export const scriptCommandsOf = memoizeWeakly(({ packages }: Codebase): Command[] =>
  packages.flatMap(({ root, manifest: { scripts } }) =>
    stringsIn(isRecord(scripts) ? scripts : {}).flatMap((text) => commandsIn(posix.join(root, "package.json"), text)),
  ),
);

/** The commands, in any of those places, that run `program`. */
export function commandsRunning(codebase: Codebase, program: string): Command[] {
  const elsewhere = readOtherFiles(codebase, (name) => HOLDS_COMMANDS.test(name))
    .filter(({ text }) => text.includes(program))
    .flatMap(({ path, text }) => commandsIn(path, text));
  return [...scriptCommandsOf(codebase), ...elsewhere].filter((command) => argumentsOf(command, program));
}

/** The words after `program`. Undefined if the command does not run it. */
export function argumentsOf({ words }: Command, program: string): readonly string[] | undefined {
  const index = words.findIndex((word) => posix.basename(word) === program);
  return index < 0 ? undefined : words.slice(index + 1);
}

export function commandsIn(path: string, text: string): Command[] {
  return text
    .replace(/\\\r?\n/g, " ")
    .split(/[\n;&|]/)
    .map((line) => ({ path, words: line.match(/[^\s"'`=,[\]()]+/g) ?? [] }));
}
