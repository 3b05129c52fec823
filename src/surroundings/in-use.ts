// Which frameworks a codebase uses, and where.
import { posix } from "node:path";
import picomatch from "picomatch";
import type { Codebase } from "../project/codebase.js";
import { memoizeWeakly } from "../project/collections.js";
import { pathOnDisk } from "../project/components/script-paths.js";
import { dependenciesOf } from "../project/configs/dependencies.js";
import { isInside } from "../project/files/paths.js";
import { sourceIndexOf } from "../project/files/source-index.js";
import type { Framework } from "./framework.js";
import { FRAMEWORKS } from "./frameworks.js";
import { entriesIn, textsIn } from "./settings/settings.js";
import { UNKNOWN } from "./settings/values.js";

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
      ...packagesUsing(codebase, framework),
      ...configFiles.map((path) => [posix.dirname(path), path] as const),
    ]);
    if (folders.size === 0) continue;
    const isShared = matcher(framework.sharedConfigFiles ?? []);
    const shared = (framework.sharedConfigFiles ? allFiles : []).filter(
      (path) => isShared(posix.basename(path)) && [...folders.keys()].some((folder) => isInside(folder, path)),
    );
    uses.set(framework, { folders, settingsFiles: [...new Set([...configFiles, ...shared])] });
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

/** A test for the names that some settings list, as `["a", "b"]` or `{ a: … }`. One that cannot be read may list any. */
export function namedBySettings(
  codebase: Codebase,
  framework: Framework,
  settings: readonly string[] = [],
): (name: string, path: string) => boolean {
  const lists = (usesIn(codebase).get(framework)?.settingsFiles ?? []).map((config) => ({
    folder: posix.dirname(config),
    names: settings.flatMap((setting) => [
      ...textsIn(codebase, config, setting).map(({ text }) => text),
      ...entriesIn(codebase, config, setting).flatMap(({ key }) => key ?? []),
    ]),
  }));
  return (name, path) =>
    lists.some(
      ({ folder, names }) =>
        names.includes(name) || (isInside(folder, path) && names.some((each) => each.includes(UNKNOWN))),
    );
}

export function matcher(globs: readonly string[]): (text: string) => boolean {
  const matches = picomatch([...globs], { dot: true });
  return (text) => matches(text);
}

/** Each package's folder, with the nearest manifest that depends on the framework. */
function packagesUsing(codebase: Codebase, { dependencies }: Framework): (readonly [string, string])[] {
  if (!dependencies) return [];
  const isFramework = matcher(dependencies);
  const users = codebase.packages.filter((owner) => Object.keys(dependenciesOf(owner)).some(isFramework));
  return codebase.packages.flatMap(({ root }) => {
    const user = users.find((each) => isInside(each.root, root));
    return user ? [[root, posix.join(user.root, "package.json")] as const] : [];
  });
}
