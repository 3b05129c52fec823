// Decides where each file imports the runtime from.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { ts } from "#ts-morph";
import { isInModulePackage, moduleKindOf } from "../../analysis/module-kind.js";
import { hasEsmSyntax } from "../../analysis/modules/module-syntax.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import type { FileChange } from "../../project/codebase.js";
import { lazy, memoize } from "../../project/collections.js";
import { declaredRange, dependenciesOf, packageNameOf } from "../../project/configs/dependencies.js";
import { packageOf } from "../../project/files/discover.js";
import { isJavaScriptName, isSourceName } from "../../project/files/file-kinds.js";
import { onlyConfiguresFolder } from "../../project/configs/manifest.js";
import { MigrateError } from "../../project/migrate-error.js";
import { relativePath, toPosix } from "../../project/files/paths.js";
import { type Project } from "../../project/project.js";
import { RUNTIME_SPECIFIER, runtimeNameOf, type RuntimeSyntax } from "../../project/programs/runtime-source.js";
import { readText } from "../../project/files/text.js";
import { buildRootOf } from "./build-roots.js";
import { requireLibrary, requireWhereImported } from "./libraries.js";
import { copyExports, moduleExports, newCopy, upgradedCopy, type Copy } from "./runtime-files.js";
import { folderFor, freePath } from "./runtime-place.js";
import { SIGN_OF_ONLY, type Target, type Word } from "../target.js";
import { resolveTyped } from "../../project/files/typed-paths.js";

export type RuntimeHome = { readonly status: "imported"; readonly specifier: string } | CopyHome;

export interface CopyHome extends Copy {
  readonly status: "reused" | "written";
  readonly files: readonly FileChange[];
  /** The user has named its path. */
  readonly isChosen?: boolean;
  /** How the user has asked for it to be imported. */
  readonly specifier?: string;
  /** Why the runtime that was there does not serve. */
  readonly warning?: string;
}

/** With no word, where a file gets the runtime from in general. */
export type RuntimeHomes = (file: ts.SourceFile, word?: Word) => RuntimeHome;

/** What a module that the user names with `--runtime` is trusted to have. */
const FIRST_WORDS = new Set(["Ok", "Err", "Result", "safe", "until", "unwrap", "flatten"]);

export function runtimeHomes(project: Project, target: Target, wish: string | undefined): RuntimeHomes {
  const { codebase } = project;
  const nameOf = (path: string): string => relativePath(codebase.cwd, path);
  const packages = codebase.packages.filter((owner) => !onlyConfiguresFolder(owner));
  const ownerOf = (path: string): string => packageOf({ packages }, path)?.root ?? codebase.root;
  const copyAt = (path: string, syntax: RuntimeSyntax): Copy => ({
    name: target.runtime,
    path,
    syntax,
    root: ownerOf(path),
  });
  const reused = memoize((path: string): CopyHome => ({
    ...copyAt(path, syntaxOfCopy(project, path)),
    status: "reused",
    files: [],
  }));
  const existing = lazy(() =>
    codebase.sources.filter(({ text }) => runtimeNameOf(text) === target.runtime).map(({ path }) => reused(path)),
  );
  const upgraded = memoize((home: CopyHome): CopyHome | undefined => {
    const files = upgradedCopy(project, home);
    return files && { ...home, status: "written", files };
  });
  const offers = memoize((path: string) => memoize((word: Word) => copyExports(path, word)));
  const written = new Map<string, CopyHome>();
  const chosen = wish !== undefined && isFileWish(project, wish) ? chosenFile(project, target, wish) : undefined;
  const isLibraryWish = (path: string): boolean =>
    wish !== undefined &&
    wish !== RUNTIME_SPECIFIER &&
    resolverOf(project)(wish, path)?.length === 0 &&
    declaredRange(codebase, path, packageNameOf(wish)) !== undefined;
  if (target.library) requireWhereImported(project, target.library.specifier);

  const write = (copy: Copy, importer: ts.SourceFile, warning?: string): CopyHome => {
    const home = {
      ...copy,
      status: "written",
      files: newCopy(project, copy, importer.text),
      warning,
      isChosen: copy.path === chosen,
    } as const;
    written.set(copy.path, home);
    return home;
  };
  const suits = (file: ts.SourceFile, { root, syntax, path }: Copy): boolean =>
    root === ownerOf(file.fileName) &&
    syntax === syntaxFor(project, file) &&
    (/\.[cm]js$/.test(path) || path.endsWith(extensionFor(project, file, syntax, path))) &&
    !buildRootOf(project, file.fileName, path);
  const ownCopy = (file: ts.SourceFile, beside?: string, warning?: string): CopyHome => {
    const planned = [...written.values()].find((home) => suits(file, home));
    if (planned) return planned;
    const syntax = syntaxFor(project, file);
    const folder = beside ? posix.dirname(beside) : folderFor(project, ownerOf(file.fileName), file);
    const extension = extensionFor(project, file, syntax, `${folder}/result`);
    return write(copyAt(freePath(folder, extension, [...written.keys()]), syntax), file, warning);
  };

  const usualHome = memoize((file: ts.SourceFile): RuntimeHome => {
    const path = file.fileName;
    if (target.library) requireLibrary(project, target.library.specifier, path);
    if (chosen && existsSync(chosen)) return reused(chosen);
    if (chosen) return written.get(chosen) ?? write(copyAt(chosen, syntaxOfPath(project, chosen)), file);
    if (wish !== undefined) {
      // In JavaScript it may be an alias that only the bundler knows.
      if (isTypeScript(file) && wish !== RUNTIME_SPECIFIER && !resolverOf(project)(wish, path))
        throw new MigrateError(`--runtime ${wish} cannot be resolved from ${nameOf(path)}.`);
      if (isLibraryWish(path)) requireLibrary(project, wish, path);
      return { status: "imported", specifier: wish };
    }
    const copy = existing().find((home) => suits(file, home));
    const owner = codebase.packages.find(({ root }) => root === ownerOf(path));
    const dependsOnUs = target.runtime === "core" && owner && "result-migrate" in dependenciesOf(owner);
    return copy ?? (dependsOnUs ? { status: "imported", specifier: RUNTIME_SPECIFIER } : ownCopy(file));
  });

  /** For a word that the file's usual runtime, `lacking`, does not have. */
  const otherHome = (file: ts.SourceFile, word: Word, lacking: string, beside?: string): CopyHome => {
    const others = existing().filter((home) => suits(file, home));
    return (
      others.find(({ path }) => offers(path)(word)) ??
      others.map(upgraded).find((home) => home !== undefined) ??
      ownCopy(
        file,
        beside,
        `${lacking} lacks \`${word === SIGN_OF_ONLY ? "safe(fn, only)" : word}\`, so a current copy of the runtime is added. The two work together.`,
      )
    );
  };
  const throughCopy = (file: ts.SourceFile, word: Word, home: CopyHome): CopyHome =>
    offers(home.path)(word)
      ? home
      : (upgraded(home) ??
        otherHome(file, word, `${nameOf(home.path)} has been edited, and is left as it is. It`, home.path));

  return (file, word) => {
    const home = usualHome(file);
    if (word === undefined || home.status === "written") return home;
    if (home.status !== "imported") return throughCopy(file, word, home);
    if (FIRST_WORDS.has(word)) return home;
    const [source] = resolverOf(project)(home.specifier, file.fileName) ?? [];
    const copy = existing().find(({ path }) => path === source);
    if (!copy)
      return moduleExports(project, home.specifier, file.fileName, word) ? home : otherHome(file, word, home.specifier);
    const found = throughCopy(file, word, copy);
    return found === copy ? home : found.path === copy.path ? { ...found, specifier: home.specifier } : found;
  };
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

function syntaxOfCopy(project: Project, path: string): RuntimeSyntax {
  const tree = project.treeAt(path);
  if (!tree || !isJavaScriptName(path)) return syntaxOfPath(project, path);
  return hasEsmSyntax(tree) ? "esm" : "commonjs";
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
