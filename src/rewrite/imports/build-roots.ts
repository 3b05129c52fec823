// The folders outside which a new file would change or break the build of a file that imports it.
import { posix } from "node:path";
import { specifiersIn } from "../../analysis/modules/module-graph.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { allConfigs, type Config } from "../../project/configs/configs.js";
import { packageOf } from "../../project/files/discover.js";
import { foldersUpFrom, isInside } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";

/** A command that compiles one folder, file by file, into another. */
const FOLDER_BUILD = /\b(?:babel|swc|sucrase)\s+(?:\.\/)?([\w@][\w./-]*)(?=\s[^&|;]*(?:-d|--out-dir)\b)/g;

/** The narrowest folder to which some build confines the imports of `importer`, if `path` lies outside it. */
export function buildRootOf(project: Project, importer: string, path: string): string | undefined {
  const configs = new Set([project.configAt(importer), ...allConfigs(project.codebase)]);
  const roots = [
    ...[...configs].flatMap((config) => rootsOfConfig(project, config, importer, path)),
    ...foldersBuiltByScripts(project, importer),
  ];
  return roots
    .filter((folder) => isInside(folder, importer) && !isInside(folder, path))
    .sort((a, b) => b.length - a.length)[0];
}

function rootsOfConfig(project: Project, config: Config, importer: string, path: string): string[] {
  const { options, folders, files, isLoose } = config;
  if (config.path === undefined) return [];
  const isListed = files.has(importer);
  if (!isListed && !isInside(posix.dirname(config.path), importer)) return [];
  const included = options.composite && !folders.some((folder) => isInside(folder, path)) ? folders : [];
  const declared = [...included, ...(options.rootDir === undefined ? [] : [options.rootDir])];
  if (isLoose) return declared;
  const { listed, reached } = extentsOf(project)(config);
  // What a config does not list, it still compiles if that is imported. That takes longer to find, so it is asked last.
  if (listed === undefined || (isInside(listed, path) && declared.length === 0)) return [];
  if (!isListed && !reached().files.has(importer)) return [];
  return [
    ...declared,
    commonFolder([`${listed}/.`, ...(isInside(listed, path) ? [] : [`${reached().folder}/.`])]) ?? listed,
  ];
}

interface Extent {
  /** The folder that holds what the config lists. */
  readonly listed: string | undefined;
  reached(): { readonly files: ReadonlySet<string>; readonly folder: string | undefined };
}

/** Without `rootDir`, the compiler lays out its output from the folder that its inputs have in common. */
const extentsOf = memoizeWeakly((project: Project) =>
  memoize((config: Config): Extent => {
    const inputs = [...config.files].filter((path) => !/\.d\.[cm]?ts$/.test(path));
    const includes = hasOutputFolder(project, config) ? [] : config.folders.map((folder) => `${folder}/.`);
    const reach = memoize<void, ReturnType<Extent["reached"]>>(() => {
      const files = new Set(inputs);
      for (const path of files) {
        const tree = project.treeAt(path);
        const imported = (tree ? specifiersIn(tree) : []).flatMap(({ text }) => resolverOf(project)(text, path) ?? []);
        for (const other of imported) if (isCompiledBy(project, config, other)) files.add(other);
      }
      return { files, folder: commonFolder([...files]) };
    });
    return { listed: commonFolder([...inputs, ...includes]), reached: () => reach() };
  }),
);

/** Another package of the workspace is imported as its build output. */
function isCompiledBy({ codebase }: Project, { path = "", options }: Config, file: string): boolean {
  return packageOf(codebase, file) === packageOf(codebase, path) && (!!options.allowJs || /\.[cm]?tsx?$/.test(file));
}

function hasOutputFolder(project: Project, { options, path = "" }: Config): boolean {
  const isGivenAsFlag = scriptsAt(project, path).some((script) => /\btsc\b.*--(outDir|declarationDir)\b/.test(script));
  return options.outDir !== undefined || options.declarationDir !== undefined || isGivenAsFlag;
}

function foldersBuiltByScripts(project: Project, importer: string): string[] {
  const root = packageOf(project.codebase, importer)?.root ?? "";
  return scriptsAt(project, importer)
    .flatMap((script) => [...script.matchAll(FOLDER_BUILD)])
    .map(([, folder = ""]) => posix.join(root, folder.replace(/\/$/, "")))
    .filter((folder) => folder !== importer);
}

function scriptsAt({ codebase }: Project, path: string): string[] {
  return Object.values(Object(packageOf(codebase, path)?.manifest.scripts) as object).map(String);
}

/** The deepest folder that holds all these files. */
export function commonFolder(paths: readonly string[]): string | undefined {
  const folders = [...new Set(paths.map((path) => posix.dirname(path)))];
  const [first] = folders;
  return first && foldersUpFrom(first).find((outer) => folders.every((folder) => isInside(outer, folder)));
}
