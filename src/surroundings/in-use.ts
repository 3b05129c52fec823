// Which frameworks a codebase uses, and where.
import { posix } from "node:path";
import picomatch from "picomatch";
import type { Codebase } from "../project/codebase.js";
import { memoizeWeakly } from "../project/collections.js";
import { pathOnDisk } from "../project/components/script-paths.js";
import { dependenciesOf } from "../project/configs/dependencies.js";
import { isInside } from "../project/files/paths.js";
import { sourceIndexOf } from "../project/files/source-index.js";
import { readText } from "../project/files/text.js";
import type { Framework } from "./framework.js";
import { FRAMEWORKS } from "./frameworks.js";

export interface Use {
  /** Each folder in which the framework is in use, with the file that says so. */
  readonly folders: ReadonlyMap<string, string>;
  /** The files that may hold its settings. */
  readonly settingsFiles: readonly string[];
}

/** Only the frameworks that are in use somewhere. */
export const usesIn = memoizeWeakly((codebase: Codebase): ReadonlyMap<Framework, Use> => {
  const allFiles = [...codebase.otherFiles, ...sourceIndexOf(codebase).all.map(({ path }) => path)];
  const names = [...new Set(allFiles.map((path) => posix.basename(path)))];
  const uses = new Map<Framework, Use>();
  for (const framework of FRAMEWORKS) {
    const configNames = new Set(framework.configFiles && names.filter(matcher(framework.configFiles)));
    const configFiles = configNames.size > 0 ? allFiles.filter((path) => configNames.has(posix.basename(path))) : [];
    const folders = new Map([
      ...packagesUsing(codebase, framework).map((root) => [root, posix.join(root, "package.json")] as const),
      ...configFiles.map((path) => [posix.dirname(path), path] as const),
    ]);
    if (folders.size === 0) continue;
    // A plugin has no config file of its own: its settings stand in the bundler's.
    const settingsFiles = framework.configFiles ? configFiles : allFiles.filter((path) => /\.config\.\w+$/.test(path));
    uses.set(framework, { folders, settingsFiles });
  }
  return uses;
});

/** Whether a dependency or a config file brings the framework to a folder around the file. */
export function isInUseAt(codebase: Codebase, framework: Framework, path: string): boolean {
  return [...(usesIn(codebase).get(framework)?.folders.keys() ?? [])].some((folder) => isInside(folder, path));
}

export const isPackageOf = memoizeWeakly(({ dependencies = [] }: Framework) => matcher(dependencies));

export const isCompiledBy = memoizeWeakly(({ compiledFiles = [] }: Framework) => {
  const matches = matcher(compiledFiles);
  return (path: string): boolean => matches(posix.basename(pathOnDisk(path)));
});

/** The words in the values of some settings, as `["a", "b"]` or `{ a: … }`, in the framework's config files. */
export function wordsOfSettings(codebase: Codebase, framework: Framework, settings: readonly string[]): string[] {
  const setting = new RegExp(`\\b(?:${settings.join("|")})["']?\\s*:\\s*(\\[[^\\]]*|\\{[^}]*)`, "g");
  return (usesIn(codebase).get(framework)?.settingsFiles ?? [])
    .flatMap((path) => [...(readText(path) ?? "").matchAll(setting)])
    .flatMap(([, value = ""]) => value.replace(/:\s*\[[^\]]*\]/g, "").match(/[\w$]+/g) ?? []);
}

export function matcher(globs: readonly string[]): (text: string) => boolean {
  const matches = picomatch([...globs], { dot: true });
  return (text) => matches(text);
}

function packagesUsing(codebase: Codebase, { dependencies }: Framework): string[] {
  if (!dependencies) return [];
  const isFramework = matcher(dependencies);
  const users = codebase.packages.filter((owner) => Object.keys(dependenciesOf(owner)).some(isFramework));
  return codebase.packages.map(({ root }) => root).filter((root) => users.some((user) => isInside(user.root, root)));
}
