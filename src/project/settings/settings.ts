// Joins what a run was given with what the configuration says.
import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { toPosix } from "../files/paths.js";
import { MigrateError } from "../migrate-error.js";
import { findConfig, readConfig } from "./config-file.js";
import type { Settings } from "./keys.js";

/** Each of these says what a run is for. */
const MODES = ["dryRun", "check", "updateBaseline", "patches", "verify"] as const;

/** What is given wins. */
export function withConfig(given: Settings): Settings {
  const folder = resolve(given.cwd ?? ".");
  const cwd = toPosix(existsSync(folder) ? realpathSync.native(folder) : folder);
  const path = given.config === undefined ? findConfig(cwd) : given.config && resolve(cwd, given.config);
  const configured = path ? readConfig(path, cwd) : {};
  if (MODES.some((mode) => given[mode])) for (const mode of MODES) delete configured[mode];
  const stated = Object.entries({ ...given, paths: given.paths?.length ? given.paths : undefined });
  const settings: Settings = { ...configured, ...Object.fromEntries(stated.filter(([, it]) => it !== undefined)) };
  const problem = problemWith(settings, given);
  if (problem) throw new MigrateError(problem);
  return settings;
}

function problemWith(settings: Settings, given: Settings): string | undefined {
  const { baseline, updateBaseline, patches, patchLines, dryRun, check, verify } = settings;
  if (updateBaseline && baseline === undefined)
    return `--update-baseline needs --baseline <file>, or "baseline" in the configuration.`;
  if (updateBaseline && (dryRun || verify !== undefined))
    return "--update-baseline cannot be used with --dry-run or --verify.";
  if (patches !== undefined && (dryRun || check || updateBaseline || verify !== undefined))
    return "--patches cannot be used with --dry-run, --check, --update-baseline or --verify.";
  if (patchLines !== undefined && !(Number.isInteger(patchLines) && patchLines > 0))
    return "--patch-lines must be a whole number above 0.";
  return unusedOption(settings, given);
}

/** The configuration may hold these for the runs that need them. Given to another run, they are a mistake. */
function unusedOption({ check, updateBaseline, patches }: Settings, given: Settings): string | undefined {
  if (given.baseline !== undefined && !check && !updateBaseline)
    return "--baseline needs --check or --update-baseline.";
  return given.patchLines !== undefined && patches === undefined ? "--patch-lines needs --patches." : undefined;
}

export function changesSources({ dryRun, check, updateBaseline, patches }: Settings): boolean {
  return !dryRun && !check && !updateBaseline && patches === undefined;
}
