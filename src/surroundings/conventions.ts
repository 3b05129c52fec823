import { posix } from "node:path";
import picomatch from "picomatch";
import type { Codebase } from "../project/codebase.js";
import { memoizeWeakly } from "../project/collections.js";
import { dependenciesOf } from "../project/configs/dependencies.js";
import { isInside } from "../project/files/paths.js";
import { readText } from "../project/files/text.js";
import { CONVENTIONS, type Convention, type ConventionalFiles } from "./framework.js";
import type { OutsideSign } from "./sign.js";
import { sourceIndexOf, stemOf } from "../project/files/source-index.js";

interface ActiveConvention {
  readonly convention: Convention;
  /** Each folder in which it holds, with the file that says so. */
  readonly folders: ReadonlyMap<string, string>;
  readonly rules: readonly { readonly matches: (path: string) => boolean; readonly sign: OutsideSign }[];
}

export function conventionSigns(codebase: Codebase, path: string): OutsideSign[] {
  return activeConventionsOf(codebase).flatMap(({ folders, rules }) => {
    const places = [...folders.keys()]
      .filter((folder) => path.startsWith(`${folder}/`))
      .map((folder) => stemOf(path).slice(folder.length + 1));
    return rules.filter(({ matches }) => places.some((place) => matches(place))).map(({ sign }) => sign);
  });
}

/** The file that brings in a framework which calls methods of this name. */
export function frameworkCalling(codebase: Codebase, method: string): string | undefined {
  const active = activeConventionsOf(codebase).find(({ convention }) => convention.methods?.includes(method));
  return active?.folders.values().next().value;
}

const activeConventionsOf = memoizeWeakly((codebase: Codebase): ActiveConvention[] => {
  const allFiles = [...codebase.otherFiles, ...sourceIndexOf(codebase).all.map(({ path }) => path)];
  const names = [...new Set(allFiles.map((path) => posix.basename(path)))];
  return CONVENTIONS.flatMap((convention) => {
    const isConfig = matcher(convention.configFiles ?? []);
    const configNames = new Set(names.filter((name) => isConfig(name)));
    const configFiles = configNames.size > 0 ? allFiles.filter((path) => configNames.has(posix.basename(path))) : [];
    const folders = new Map([
      ...packagesUsing(codebase, convention).map((root) => [root, posix.join(root, "package.json")] as const),
      ...configFiles.map((path) => [posix.dirname(path), path] as const),
    ]);
    if (folders.size === 0) return [];

    // A plugin has no config file of its own: its settings stand in the bundler's.
    const settingsFiles = convention.configFiles ? configFiles : allFiles.filter((path) => /\.config\.\w+$/.test(path));
    const rules = [...convention.files, ...configuredFolders(convention, settingsFiles)].map((files) => ({
      matches: matcher(files.globs),
      sign: {
        reason: "framework" as const,
        detail: `${convention.name} ${files.what}`,
        exports: files.exports ? new Set(files.exports) : ("all" as const),
      },
    }));
    return [{ convention, folders, rules }];
  });
});

function packagesUsing(codebase: Codebase, { dependencies, configFiles }: Convention): string[] {
  const roots = codebase.packages.map(({ root }) => root);
  if (!dependencies) return configFiles ? [] : [codebase.root, ...roots];
  const isFramework = matcher(dependencies);
  const users = codebase.packages.filter((owner) =>
    Object.keys(dependenciesOf(owner)).some((name) => isFramework(name)),
  );
  return roots.filter((root) => users.some((user) => isInside(user.root, root)));
}

function configuredFolders({ folderSettings }: Convention, files: readonly string[]): ConventionalFiles[] {
  if (!folderSettings) return [];
  const setting = new RegExp(`\\b(?:${folderSettings.join("|")})["']?\\s*[:=]\\s*(\\[[^\\]]*\\]|["'].*?["'])`, "g");
  return files.map((path) => ({
    what: `folder named in ${posix.basename(path)}`,
    globs: [...(readText(path) ?? "").matchAll(setting)]
      .flatMap(([, value = ""]) => [...value.matchAll(/["'`](.+?)["'`]/g)])
      // The folder that a setting starts from depends on other settings, so it may lie at any depth.
      .map(([, glob = ""]) => glob.replace(/^([.~@]*\/)+|\/$/g, "").replace(/\.(\{.*\}|[cm]?[jt]sx?)$/, ""))
      .flatMap((glob) => [`**/${glob}`, `**/${glob}/**`]),
  }));
}

function matcher(globs: readonly string[]): (text: string) => boolean {
  return picomatch([...globs], { dot: true });
}
