// A library that does not resolve makes each edit a type error and each Result `any`. A run would then find nothing to
// convert and nothing dropped, and `--check` would pass.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import { denoConfigOf } from "../../project/configs/deno.js";
import { declaredRange, installedFolder, packageNameOf } from "../../project/configs/dependencies.js";
import { relativePath } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";
import { MigrateError } from "../../project/migrate-error.js";
import { programOptions } from "../../project/programs/programs.js";
import { isTypeChecked, type Project } from "../../project/project.js";

/** For the files that import it already, whether they get an edit or not. */
export function requireWhereImported(project: Project, specifier: string): void {
  for (const { path, role, text } of project.codebase.sources) {
    const tree = role === "editable" && text.includes(specifier) ? project.treeAt(path) : undefined;
    if (tree && specifiersIn(tree).some((each) => each.text === specifier)) requireLibrary(project, specifier, path);
  }
}

/** Throws unless the file at `path` can import the library. */
export function requireLibrary(project: Project, specifier: string, path: string): void {
  const { codebase } = project;
  const name = packageNameOf(specifier);
  const isInstalled = installedFolder(posix.dirname(path), name) !== undefined;
  const isMappedByDeno = !!readText(denoConfigOf(codebase, path) ?? "")?.includes(`"${name}"`);
  if (isTypeChecked(project, path) ? hasTypes(project, specifier, path) : isInstalled || isMappedByDeno) return;

  const config = project.configAt(path).path;
  const remedy = isInstalled
    ? `It is installed, but TypeScript finds no types for it${config ? ` under ${relativePath(codebase.cwd, config)}` : ""}. Check \`moduleResolution\`, or install it again.`
    : isMappedByDeno
      ? 'Its types are read from node_modules: set "nodeModulesDir" to "auto", and run deno install.'
      : declaredRange(codebase, path, name)
        ? "It is a dependency, but is not installed. Install the dependencies first."
        : `Install it first: npm install ${name}`;
  throw new MigrateError(
    `${relativePath(codebase.cwd, path)} cannot import ${specifier}, so nothing was written. ${remedy}`,
  );
}

function hasTypes(project: Project, specifier: string, path: string): boolean {
  const { options, cache } = resolutionOf(project)(project.configAt(path));
  const found = [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS].map((mode) =>
    ts.resolveModuleName(specifier, path, options, ts.sys, cache, undefined, mode as ts.ResolutionMode),
  );
  return found.some(
    ({ resolvedModule: module }) => module && (!module.isExternalLibraryImport || /ts$/.test(module.extension)),
  );
}

const resolutionOf = memoizeWeakly(({ codebase }: Project) =>
  memoize((config: Config) => {
    const options = programOptions(codebase, config);
    return { options, cache: ts.createModuleResolutionCache(codebase.root, (path) => path, options) };
  }),
);
