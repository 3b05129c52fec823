// The files of a new or an upgraded copy of the runtime.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import type { FileChange } from "../../project/codebase.js";
import { allConfigs, type Config } from "../../project/configs/configs.js";
import { installedFolder } from "../../project/configs/dependencies.js";
import { isJavaScriptName } from "../../project/files/file-kinds.js";
import { isInside } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";
import { exportsName, isUnedited } from "../../project/programs/runtime-copies.js";
import {
  declarationPathOf,
  RUNTIME_SPECIFIER,
  type RuntimeName,
  type RuntimeSyntax,
} from "../../project/programs/runtime-source.js";
import { runtimeText, withoutPromiseDeclaration, withUseStrict } from "../../project/programs/runtime-text.js";
import { isTypeChecked, type Project } from "../../project/project.js";

export interface Copy {
  readonly name: RuntimeName;
  readonly path: string;
  readonly syntax: RuntimeSyntax;
  /** The folder of the package that it serves. */
  readonly root: string;
}

/** It follows `model`, a text from the project, in its line ends and in having "use strict". */
export function newCopy(project: Project, copy: Copy, model: string): FileChange[] {
  return [{ path: copy.path, before: undefined, after: textOf(project, copy, model) }];
}

/** Undefined for a copy that someone has edited. */
export function upgradedCopy(project: Project, copy: Copy): FileChange[] | undefined {
  const files = filesOf(copy.path).map((file) => ({
    ...file,
    syntax: file.path === copy.path ? copy.syntax : ("declarations" as const),
  }));
  if (!files.every(({ before, syntax }) => isUnedited(before, syntax))) return undefined;
  return files.map(({ path, before, syntax }) => ({
    path,
    before,
    after: textOf(project, { ...copy, syntax }, before),
  }));
}

export function copyExports(path: string, word: string): boolean {
  const files = filesOf(path);
  // A type needs to be in the declarations only, where there are any.
  const asked = word === "Result" ? files.slice(-1) : files;
  return asked.every(({ before }) => exportsName(before, word));
}

/** Whether a module that is no copy is known to have a word: the package at its installed version, or the user's own. */
export function moduleExports(project: Project, specifier: string, importer: string, word: string): boolean {
  if (specifier === RUNTIME_SPECIFIER) {
    const folder = installedFolder(posix.dirname(importer), "result-migrate");
    const core = folder && readText(`${folder}/runtime/core.ts`);
    return core === undefined || exportsName(core, word);
  }
  const seen = new Set<string>();
  const hasWord = (module: string, from: string): boolean => {
    if (module === RUNTIME_SPECIFIER) return moduleExports(project, module, from, word);
    return (resolverOf(project)(module, from) ?? []).some((path) => {
      const tree = seen.has(path) ? undefined : project.treeAt(path);
      if (!tree) return false;
      seen.add(path);
      const passedOn = specifiersIn(tree).filter(
        ({ parent }) => ts.isExportDeclaration(parent) && !parent.exportClause,
      );
      return exportsName(tree.text, word) || passedOn.some(({ text }) => hasWord(text, path));
    });
  };
  return hasWord(specifier, importer);
}

/** Version 1 put a declaration file beside JavaScript that is type-checked. */
function filesOf(path: string): { path: string; before: string }[] {
  return [path, ...(isJavaScriptName(path) ? [declarationPathOf(path)] : [])].flatMap((each) => {
    const before = readText(each);
    return before === undefined ? [] : [{ path: each, before }];
  });
}

function textOf(project: Project, { name, syntax, root }: Copy, model: string): string {
  let text = runtimeText(name, syntax, needsTypes(project, root));
  const compilesSources = ({ files }: Config): boolean => [...files].some((path) => isInside(root, path));
  // An upgrade takes nothing away.
  const hadDeclaration = model.includes("declare const Promise:");
  if (!hadDeclaration && allConfigs(project.codebase).filter(compilesSources).every(knowsPromise))
    text = withoutPromiseDeclaration(text);
  if (syntax === "commonjs" && /^["']use strict["']/m.test(model)) text = withUseStrict(text);
  return withLineEndsOf(model, text);
}

function knowsPromise({ options: { lib, target, module = 0 }, compiler }: Config): boolean {
  if (lib) return lib.some((name) => /^lib\.es(6|20\d\d|next|2015\.promise)\.d\.ts$/.test(name));
  if (target !== undefined) return target >= ts.ScriptTarget.ES2015;
  return compiler.version >= 600 || (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext);
}

/** Whether the compiler reads some JavaScript of the package, for its errors or for its types. */
function needsTypes(project: Project, root: string): boolean {
  const isRead = (path: string): boolean => isTypeChecked(project, path) || !project.configAt(path).isLoose;
  return project.codebase.sources.some(({ path }) => isJavaScriptName(path) && isInside(root, path) && isRead(path));
}

function withLineEndsOf(model: string, text: string): string {
  return text.replace(/\r?\n/g, /^[^\n]*\r\n/.test(model) ? "\r\n" : "\n");
}
