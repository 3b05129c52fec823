// Decides where each file imports the runtime from.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { ts } from "#ts-morph";
import { isInModulePackage, moduleKindOf } from "../../analysis/module-kind.js";
import { hasEsmSyntax } from "../../analysis/references/module-syntax.js";
import { resolverOf } from "../../analysis/references/resolve.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import type { FileChange, Source } from "../../project/codebase.js";
import { lazy, memoize } from "../../project/collections.js";
import { declaredRange, dependenciesOf, installedFolder } from "../../project/configs/dependencies.js";
import { isJavaScriptName, isSourceName } from "../../project/files/file-kinds.js";
import { onlyConfiguresFolder } from "../../project/configs/manifest.js";
import { MigrateError } from "../../project/migrate-error.js";
import { isInside, relativePath, toPosix } from "../../project/files/paths.js";
import { isTypeChecked, type Project } from "../../project/project.js";
import {
  declarationPathOf,
  RUNTIME_SPECIFIER,
  runtimeNameOf,
  runtimeText,
  type RuntimeSyntax,
} from "../../project/programs/runtime-source.js";
import { readText } from "../../project/files/text.js";
import { fenceOf, folderFor, freePath } from "./runtime-place.js";
import type { Target } from "../target.js";
import { resolveTyped } from "../../project/files/typed-paths.js";

export type RuntimeHome =
  | { readonly status: "imported"; readonly specifier: string }
  | { readonly status: "reused" | "written"; readonly path: string; readonly files: readonly FileChange[] };

export function runtimeHomes(
  project: Project,
  target: Target,
  wish: string | undefined,
): (file: ts.SourceFile) => RuntimeHome {
  const { codebase } = project;
  const copies = lazy(() => codebase.sources.filter(({ text }) => runtimeNameOf(text) === target.runtime));
  const ownerOf = (path: string): string =>
    codebase.packages.find((owner) => isInside(owner.root, path) && !onlyConfiguresFolder(owner))?.root ??
    codebase.root;
  const written = new Map<string, RuntimeHome & { path: string; syntax: RuntimeSyntax }>();
  const chosen = wish !== undefined && isFileWish(project, wish) ? chosenFile(project, target, wish) : undefined;

  const write = (path: string, syntax: RuntimeSyntax, importer: ts.SourceFile): RuntimeHome => {
    const isChecked = syntax !== "typescript" && isTypeChecked(project, importer.fileName);
    const texts: [string, RuntimeSyntax][] = [[path, syntax]];
    if (isChecked) texts.push([declarationPathOf(path), "declarations"]);
    const files = texts.map(([each, kind]) => ({
      path: each,
      before: undefined,
      after: runtimeText(target.runtime, kind),
    }));
    const home = { status: "written", path, files, syntax } as const;
    written.set(path, home);
    return home;
  };

  return memoize((file: ts.SourceFile): RuntimeHome => {
    const path = file.fileName;
    requireLibrary(project, target, path);
    if (chosen)
      return existsSync(chosen)
        ? { status: "reused", path: chosen, files: [] }
        : (written.get(chosen) ?? write(chosen, syntaxOfPath(project, chosen), file));
    if (wish !== undefined) {
      // In JavaScript it may be an alias that only the bundler knows.
      if (isTypeScript(file) && wish !== RUNTIME_SPECIFIER && !resolverOf(project)(wish, path))
        throw new MigrateError(`--runtime ${wish} cannot be resolved from ${relativePath(codebase.cwd, path)}.`);
      return { status: "imported", specifier: wish };
    }
    const root = ownerOf(path);
    const syntax = syntaxFor(project, file);
    const extensionAt = (place: string): string => extensionFor(project, file, syntax, place);
    const suits = (other: string, otherSyntax: RuntimeSyntax): boolean =>
      ownerOf(other) === root &&
      otherSyntax === syntax &&
      other.endsWith(extensionAt(other)) &&
      !fenceOf(project, file, other);
    const copy = copies().find((source) => suits(source.path, syntaxOfCopy(project, source)));
    if (copy) return { status: "reused", path: copy.path, files: [] };
    const owner = codebase.packages.find((each) => each.root === root);
    if (target.runtime === "core" && owner && "result-migrate" in dependenciesOf(owner))
      return { status: "imported", specifier: RUNTIME_SPECIFIER };
    const planned = [...written.values()].find((home) => suits(home.path, home.syntax));
    if (planned) return planned;
    const folder = folderFor(project, root, file);
    return write(freePath(folder, extensionAt(`${folder}/result`), [...written.keys()]), syntax, file);
  });
}

function requireLibrary({ codebase }: Project, { library }: Target, path: string): void {
  if (
    !library ||
    declaredRange(codebase, path, library.specifier) ||
    installedFolder(posix.dirname(path), library.specifier)
  )
    return;
  const name = library.specifier;
  throw new MigrateError(
    `${relativePath(codebase.cwd, path)} cannot import ${name}, so nothing was written. Install it first: npm install ${name}`,
  );
}

function isFileWish({ codebase }: Project, wish: string): boolean {
  if (/^(\.{0,2}|\w:)\/|\\/.test(wish)) return true;
  const [first = ""] = wish.split(/[\\/]/);
  return isSourceName(wish) && !/^[@#~$]/.test(wish) && !declaredRange(codebase, `${codebase.cwd}/`, first);
}

function chosenFile({ codebase }: Project, target: Target, wish: string): string {
  const path = toPosix(resolveTyped(codebase.cwd, wish));
  if (!isSourceName(path))
    throw new MigrateError(`--runtime ${wish}: a file's name must end in .ts, .js, or their .m or .c forms.`);
  if (existsSync(path) && runtimeNameOf(readText(path) ?? "") !== target.runtime) {
    throw new MigrateError(`--runtime ${wish}: the file exists and is not the runtime, so it is not overwritten.`);
  }
  return path;
}

function syntaxOfPath(project: Project, path: string): RuntimeSyntax {
  if (!isJavaScriptName(path)) return "typescript";
  return path.endsWith(".mjs") || (!path.endsWith(".cjs") && isInModulePackage(project, path)) ? "esm" : "commonjs";
}

function syntaxOfCopy(project: Project, { path }: Source): RuntimeSyntax {
  const tree = project.treeAt(path);
  return !isJavaScriptName(path) ? "typescript" : tree && hasEsmSyntax(tree) ? "esm" : "commonjs";
}

function syntaxFor(project: Project, file: ts.SourceFile): RuntimeSyntax {
  return isTypeScript(file) ? "typescript" : moduleKindOf(project, file) === "esm" ? "esm" : "commonjs";
}

/** A copy gets an `m` or a `c` only where the `type` that applies at its place would give it the wrong module kind. */
function extensionFor(project: Project, { fileName }: ts.SourceFile, syntax: RuntimeSyntax, place: string): string {
  const isModule =
    /\.m[jt]s$/.test(fileName) ||
    (!/\.c[jt]s$/.test(fileName) && syntax !== "commonjs" && isInModulePackage(project, fileName));
  const kind = isModule === isInModulePackage(project, place) ? "" : isModule ? "m" : "c";
  return `.${kind}${syntax === "typescript" ? "ts" : "js"}`;
}
