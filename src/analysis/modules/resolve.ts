import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import { declaredRange, packageNameOf } from "../../project/configs/dependencies.js";
import { sourceOfBuiltFile, sourcesOfPackageImport } from "../../project/configs/package-imports.js";
import { toPosix } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";

/** The sources that an import stands for. None for a dependency or an asset; undefined where that is unknown. */
type Resolver = (specifier: string, importer: string) => readonly string[] | undefined;

export const resolverOf = memoizeWeakly((project: Project): Resolver => {
  const { codebase } = project;
  const host: ts.ModuleResolutionHost = {
    ...ts.sys,
    fileExists: (path) => project.sourceAt(path) !== undefined || ts.sys.fileExists(path),
    directoryExists: memoize(ts.sys.directoryExists),
  };
  const settingsOf = memoize(({ options }: Config) => {
    // The most lenient rules, since a missed caller is worse than an import that the project's compiler would refuse.
    const lenient = {
      ...options,
      allowJs: true,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    return { lenient, cache: ts.createModuleResolutionCache(codebase.root, (path) => path, lenient) };
  });
  const ownSources = memoize((specifier: string) => [...new Set(sourcesOfPackageImport(codebase, specifier))]);

  return (written, importer) => {
    const specifier = written.replace(/(?<=.)\?.*/, "");
    const config = project.configAt(importer);
    const isRelative = specifier.startsWith(".");
    const isMapped = config.options.paths !== undefined || config.options.baseUrl !== undefined;
    const isThirdParty =
      !isRelative &&
      (isBuiltin(specifier) || declaredRange(codebase, importer, packageNameOf(specifier)) !== undefined);
    const own = isRelative ? [] : ownSources(specifier);
    if (isThirdParty && !isMapped) return own;

    // JavaScript that is run as it is gets the very file that it names.
    const exact = posix.join(posix.dirname(importer), specifier);
    if (isRelative && project.sourceAt(exact)) return [exact];
    const { lenient, cache } = settingsOf(config);
    const found = ts.resolveModuleName(specifier, importer, lenient, host, cache).resolvedModule?.resolvedFileName;
    if (found === undefined) return own.length > 0 || isThirdParty || ts.sys.fileExists(exact) ? own : undefined;
    if (found.includes("/node_modules/") || found.endsWith(".json")) return own;
    // The compiler follows no link in a relative import.
    const real = project.sourceAt(found) ? found : toPosix(ts.sys.realpath?.(found) ?? found);
    const source = project.sourceAt(real) ? real : sourceOfBuiltFile(codebase, real);
    return [...new Set([...(source === undefined ? [] : [source]), ...own])];
  };
});
