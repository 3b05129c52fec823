// The formatters that are commands. Each reads the text from its input, so no file is touched.
import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { memoize } from "../collections.js";
import { installedFolder } from "../configs/dependencies.js";
import { childPath, foldersUpFrom, toPosix } from "../files/paths.js";
import { readText } from "../files/text.js";
import type { Format, FormatTool, Installation } from "./tool.js";

/** Long enough for dprint to fetch and compile its plugins. */
const TIMEOUT_MS = 120_000;
// eslint-disable-next-line no-control-regex
const COLOUR_RESETS = /^(\x1b\[0m)+|(\x1b\[0m)+$/g;

export const biome: FormatTool = {
  name: "Biome",
  packageName: "@biomejs/biome",
  configNames: ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"],
  async formatsOf(path, installation, isNew) {
    // Without colours, Biome 2.3 prints ASCII in place of characters such as ✔.
    const run = (...args: string[]): Format =>
      piped("biome", installation, [...args, "--colors=force", `--stdin-file-path=${path}`]);
    // `check` also sorts imports. It may sort keys too, after which a copy of the runtime would count as edited.
    return isNew ? [run("format")] : [run("check", "--write", "--linter-enabled=false"), run("format")];
  },
};

export const oxfmt: FormatTool = {
  name: "oxfmt",
  packageName: "oxfmt",
  configNames: [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"],
  formatsOf: async (path, installation) => [piped("oxfmt", installation, [`--stdin-filepath=${path}`])],
};

export const dprint: FormatTool = {
  name: "dprint",
  packageName: "dprint",
  configNames: ["dprint.json", "dprint.jsonc", ".dprint.json", ".dprint.jsonc"],
  async formatsOf(path, installation) {
    // It refuses a path in a folder that does not exist yet.
    const folder = foldersUpFrom(dirname(path)).find(existsSync) ?? installation.cwd;
    return [piped("dprint", installation, ["fmt", `--stdin=${childPath(folder, basename(path))}`])];
  },
};

function piped(name: string, { packageFolder, cwd }: Installation, args: readonly string[]): Format {
  return (text) =>
    new Promise((resolve, reject) => {
      const [program, ...launcher] = commandsIn(packageFolder)(name);
      const options = { cwd, timeout: TIMEOUT_MS, maxBuffer: Infinity };
      const child = execFile(program, [...launcher, ...args], options, (error, stdout, stderr) => {
        const output = stdout.replace(COLOUR_RESETS, "");
        // Where its formatter is turned off, Biome gives the text back and fails.
        if (output === text || (!error && output !== "")) resolve(output);
        else reject(new Error(stripVTControlCharacters(stderr).trim() || (error?.message ?? "it printed nothing")));
      });
      // One that fails may not read its input.
      child.stdin?.on("error", () => {}).end(text);
    });
}

interface Manifest {
  readonly bin?: string | Record<string, string>;
  readonly optionalDependencies?: Record<string, string>;
}

/** A package's command is often a script that starts a native program, and takes five times as long as that. */
const commandsIn = memoize((packageFolder: string) =>
  memoize((name: string): [program: string, ...args: string[]] => {
    const folder = toPosix(realpathSync.native(packageFolder));
    const { bin, optionalDependencies = {} } = JSON.parse(readText(`${folder}/package.json`) ?? "{}") as Manifest;
    const programs = Object.keys(optionalDependencies)
      .flatMap((platform) => installedFolder(folder, platform) ?? [])
      .map((platform) => childPath(platform, process.platform === "win32" ? `${name}.exe` : name))
      .filter(existsSync);
    // Where there are several, as for two C libraries, the script knows which.
    if (programs.length === 1) return [programs[0]!];
    return [process.execPath, childPath(folder, (typeof bin === "string" ? bin : bin?.[name]) ?? name)];
  }),
);
