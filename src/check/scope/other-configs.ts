// A file has one config under which it is analysed, but any number may compile it: one for each module format, one
// for declarations, one for tests, and that of a package which imports it as source.
import { ts } from "#ts-morph";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { allConfigs, type Config } from "../../project/configs/configs.js";
import { configPathsIn } from "../../project/configs/config-paths.js";
import { configsWithFlags } from "../../project/configs/flagged-configs.js";
import { isJavaScriptName } from "../../project/files/file-kinds.js";
import { programOptions } from "../../project/programs/programs.js";
import { isTypeChecked, type Project } from "../../project/project.js";

/** Configs that differ only in these find the same errors in an edit. */
const OPTIONS_WITHOUT_ERRORS = new Set([
  ...["outDir", "declarationDir", "rootDir", "tsBuildInfoFile", "emitDeclarationOnly", "noEmitOnError"],
  ...["sourceMap", "inlineSourceMap", "inlineSources", "declarationMap", "removeComments", "newLine"],
  ...["paths", "pathsBasePath", "baseUrl", "configFilePath", "allowJs", "maxNodeModuleJsDepth"],
  ...["skipLibCheck", "plugins", "pretty"],
]);

/** The files that each config compiles under other rules than their own config's, or an earlier one's here. */
export function otherConfigsOf(project: Project, paths: readonly string[]): Map<Config, string[]> {
  const rulesOf = rulesIn(project);
  const covered = new Map(paths.map((path) => [path, new Set([rulesOf(project.configAt(path))])]));
  const found = new Map<Config, string[]>();
  for (const config of compiledConfigsOf(project)) {
    const own = paths.filter(
      (path) =>
        !covered.get(path)?.has(rulesOf(config)) &&
        (!!config.options.checkJs || !isJavaScriptName(path) || hasCheckComment(project, path)) &&
        (config.files.has(path) || compiledFilesOf(project)(config).has(path)),
    );
    for (const path of own) covered.get(path)?.add(rulesOf(config));
    if (own.length > 0) found.set(config, own);
  }
  return found;
}

function hasCheckComment(project: Project, path: string): boolean {
  return isTypeChecked(project, path) && !project.configAt(path).options.checkJs;
}

/** Without those whose base is missing: their options are not known. */
function compiledConfigsOf({ codebase }: Project): Config[] {
  const bases = new Set(configPathsIn(codebase).flatMap(({ path, isOnlyBase }) => (isOnlyBase ? [path] : [])));
  const configs = allConfigs(codebase).filter(({ path = "" }) => !bases.has(path));
  return [...configs, ...configsWithFlags(codebase)].filter(({ warnings }) => warnings.length === 0);
}

const rulesIn = memoizeWeakly(({ codebase }: Project) =>
  memoize((config: Config): string => {
    const options = Object.entries(programOptions(codebase, config));
    const relevant = options.filter(([name, value]) => value !== undefined && !OPTIONS_WITHOUT_ERRORS.has(name));
    return JSON.stringify([config.compiler.version, relevant.sort(([a], [b]) => (a < b ? -1 : 1))]);
  }),
);

/** What it lists, and the sources that those import. Of a project that it references it reads only the declarations. */
const compiledFilesOf = memoizeWeakly((project: Project) =>
  memoize((config: Config): ReadonlySet<string> => {
    const { options, references } = config;
    const referencedPaths = references.map((reference): string => ts.resolveProjectReferencePath(reference));
    const referenced = allConfigs(project.codebase).filter(({ path = "" }) => referencedPaths.includes(path));
    const cache = ts.createModuleResolutionCache(project.codebase.root, (path) => path, options);
    const isCompiled = (path: string): boolean =>
      (!!options.allowJs || !!options.checkJs || !isJavaScriptName(path)) &&
      !referenced.some(({ files }) => files.has(path));
    const files = new Set(config.files);
    for (const path of files) {
      const tree = project.treeAt(path);
      for (const { text } of tree ? specifiersIn(tree) : []) {
        const target = ts.resolveModuleName(text, path, options, ts.sys, cache).resolvedModule?.resolvedFileName;
        if (target !== undefined && project.sourceAt(target) && isCompiled(target)) files.add(target);
      }
    }
    return files;
  }),
);
