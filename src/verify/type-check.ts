// Finds the errors that a rewrite adds.
import { ts } from "ts-morph";
import { filesMentioning } from "../analysis/references/names.js";
import { functionName, isFunction, isTypeScript, keyText } from "../analysis/syntax/nodes.js";
import type { Plan } from "../plan/plan.js";
import { groupBy } from "../project/collections.js";
import type { Config } from "../project/configs.js";
import { parseSource } from "../project/parse.js";
import type { Project } from "../project/project.js";
import type { Range, Replacement } from "../rewrite/editor.js";
import { changesOf, type Rewrite } from "../rewrite/rewriter.js";
import type { Compiler, Diagnostic } from "./compiler.js";

/** An error in the edited text, traced back to the original. */
export interface NewError {
  readonly file: ts.SourceFile;
  /** The edit that holds it, or else its own place. */
  readonly origin: Range;
  readonly isInEdit: boolean;
  /** The edited lines on which it stands. */
  readonly lines: string;
  readonly code: number;
  readonly message: string;
}

export function isTypeChecked(project: Project, path: string, text: string): boolean {
  return /\.[cm]?tsx?$/.test(path) || !!project.configAt(path).options.checkJs || text.includes("@ts-check");
}

export class TypeCheck {
  /** The text with which each file last had no new error. */
  private readonly passed = new Map<string, string>();
  private readonly oldErrors = new Map<string, Diagnostic[]>();

  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler,
  ) {}

  async newErrors(plan: Plan, rewrite: Rewrite): Promise<NewError[]> {
    const { project } = this;
    const edited = new Map(rewrite.files.map((each) => [each.path, each]));
    const textOf = (file: ts.SourceFile): string => edited.get(file.fileName)?.after ?? file.text;
    const unchecked = [...new Set([...rewrite.files.map(({ file }) => file), ...dependentsOf(project, plan)])].filter(
      (file) => this.passed.get(file.fileName) !== textOf(file),
    );

    const found = unchecked.flatMap((file) => (edited.has(file.fileName) ? syntaxErrorsIn(file, textOf(file)) : []));
    const overlay = new Map(changesOf(rewrite).map(({ path, after }) => [path, after]));
    const typed = found.length > 0 ? [] : unchecked.filter((file) => isTypeChecked(project, file.fileName, file.text));
    for (const [config, files] of groupBy(typed, (file) => project.configAt(file.fileName))) {
      const errors = groupBy(
        await this.compiler.errorsIn(
          config,
          overlay,
          files.map(({ fileName }) => fileName),
        ),
        ({ path }) => path,
      );
      await this.loadOldErrors(config, [...errors.keys()]);
      for (const file of files) {
        const path = file.fileName;
        const traced = (errors.get(path) ?? []).map((error) =>
          trace(file, textOf(file), edited.get(path)?.replacements ?? [], error),
        );
        const fresh = withoutOld(traced, this.oldErrors.get(path) ?? []);
        if (fresh.length === 0) this.passed.set(path, textOf(file));
        found.push(...fresh);
      }
    }
    return found;
  }

  private async loadOldErrors(config: Config, paths: readonly string[]): Promise<void> {
    const missing = paths.filter((path) => !this.oldErrors.has(path));
    if (missing.length === 0) return;
    const errors = groupBy(await this.compiler.errorsIn(config, new Map(), missing), ({ path }) => path);
    for (const path of missing) this.oldErrors.set(path, errors.get(path) ?? []);
  }
}

function syntaxErrorsIn(file: ts.SourceFile, text: string): NewError[] {
  const parsed = parseSource({ path: file.fileName, text, role: "editable", isTest: false });
  if ("ast" in parsed) return [];
  return [{ file, origin: file, isInEdit: true, lines: "", code: 0, message: parsed.message }];
}

/** The name of what `node` is part of, if that has an inferred type which other files can see. */
export function inferredOwnerOf(node: ts.Node): string | undefined {
  let name: string | undefined;
  for (let current = node; current.parent; current = current.parent) {
    const { type } = current as ts.VariableDeclaration;
    const isDeclaration =
      isFunction(current) ||
      ts.isPropertyDeclaration(current) ||
      (ts.isVariableDeclaration(current) && ts.isSourceFile(current.parent.parent.parent));
    if (!isDeclaration || current === node) continue;
    if (type || ts.isConstructorDeclaration(current)) return name;
    name ??= functionName(current) ?? keyText((current as ts.NamedDeclaration).name);
  }
  return name;
}

/** Files that are not edited, but use something whose inferred type an edit may have changed. */
function dependentsOf(project: Project, { tries, calls }: Plan): ts.SourceFile[] {
  const valued = [...tries.values()].filter(({ channel }) => channel.kind !== "none").map(({ statement }) => statement);
  const inferred = [...calls.values()].filter(({ callee }) => !callee.type).map(({ call }) => call);
  const names = new Set([...valued, ...inferred].filter(isTypeScript).flatMap((node) => inferredOwnerOf(node) ?? []));
  return [...names].flatMap((name) => filesMentioning(project, name));
}

function trace(
  file: ts.SourceFile,
  text: string,
  replacements: readonly Replacement[],
  { start, length, code, message }: Diagnostic,
): NewError {
  const last = replacements.findLast(({ to }) => to.pos <= start);
  const isInEdit = last !== undefined && start < last.to.end;
  const pos = last ? start - last.to.end + last.from.end : start;
  const lineEnd = text.indexOf("\n", start + Math.min(length, 400));
  const lines = text.slice(text.lastIndexOf("\n", start) + 1, lineEnd < 0 ? undefined : lineEnd);
  return { file, origin: isInEdit ? last.from : { pos, end: pos + 1 }, isInEdit, lines, code, message };
}

/** An old error excuses one new error of its code, in its own place. */
function withoutOld(errors: readonly NewError[], old: readonly Diagnostic[]): NewError[] {
  const unused = new Set(old);
  const excuse = (error: NewError, isExact: boolean): boolean => {
    const { code, origin, message } = error;
    const match = [...unused].find(
      (each) =>
        each.code === code &&
        origin.pos <= each.start &&
        each.start < origin.end &&
        (!isExact || each.message === message),
    );
    return match !== undefined && unused.delete(match);
  };
  return errors.filter((error) => !excuse(error, true)).filter((error) => !excuse(error, false));
}
