// Finds the errors that a rewrite adds.
import type { ts } from "#ts-morph";
import type { Plan } from "../plan/plan.js";
import { append, groupBy } from "../project/collections.js";
import type { Config } from "../project/configs/configs.js";
import { parseSource } from "../project/programs/parse.js";
import { isTypeChecked, type Project } from "../project/project.js";
import type { Range, Replacement } from "../rewrite/text/editor.js";
import { changesOf } from "../rewrite/changes.js";
import type { Rewrite } from "../rewrite/rewriter.js";
import type { Compiler, Diagnostic } from "./compiler.js";
import { dependentUnits, editedRange, editedUnits, unitAt } from "./units.js";

/** An error in the edited text, traced back to the original. */
export interface NewError {
  readonly file: ts.SourceFile;
  /** The edit that holds it, or else its own place. */
  readonly origin: Range;
  readonly isInEdit: boolean;
  /** The innermost replaced statement that holds it. */
  readonly statement?: ts.Node;
  /** The edited lines on which it stands. */
  readonly lines: string;
  readonly code: number;
  readonly message: string;
}

export class TypeCheck {
  /** The text with which each unit last had no new error. */
  private readonly passed = new Map<ts.Node, string>();
  private readonly failed = new Set<ts.Node>();
  private readonly oldErrors = new Map<ts.Node, Diagnostic[]>();

  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler,
  ) {}

  async newErrors(plan: Plan, rewrite: Rewrite): Promise<NewError[]> {
    const { project } = this;
    const edited = new Map(rewrite.files.map((each) => [each.file, each]));
    const isTyped = (file: ts.SourceFile): boolean => isTypeChecked(project, file.fileName);
    const rangeOf = (unit: ts.Node): Range => editedRange(unit, edited.get(unit.getSourceFile()));
    const textOf = (file: ts.SourceFile): string => edited.get(file)?.after ?? file.text;
    const unitText = (unit: ts.Node): string =>
      textOf(unit.getSourceFile()).slice(rangeOf(unit).pos, rangeOf(unit).end);

    const changed = new Set(
      rewrite.files
        .flatMap((each) => editedUnits(each, plan))
        .filter((unit) => this.passed.get(unit) !== unitText(unit)),
    );
    const unitsByFile = groupBy(
      new Set([...changed, ...this.failed, ...dependentUnits(project, plan, changed)]),
      (unit) => unit.getSourceFile(),
    );
    this.failed.clear();
    const found = [...unitsByFile.keys()].flatMap((file) => (isTyped(file) ? [] : syntaxErrorsIn(file, textOf(file))));

    const overlay = new Map(changesOf(rewrite).map(({ path, after }) => [path, after]));
    for (const [config, files] of groupBy([...unitsByFile.keys()].filter(isTyped), (file) =>
      project.configAt(file.fileName),
    )) {
      const units = files.flatMap((file) => unitsByFile.get(file) ?? []);
      const errors = (await this.compiler.errorsIn(config, overlay, rangesByPath(units, rangeOf))).flatMap((error) => {
        const file = project.treeAt(error.path);
        return file ? [trace(file, textOf(file), edited.get(file)?.replacements ?? [], error)] : [];
      });
      const errorsByUnit = groupBy(errors, ({ file, origin }) => unitAt(file, origin.pos));
      await this.loadOldErrors(config, [...errorsByUnit.keys()]);
      for (const unit of units) this.passed.set(unit, unitText(unit));
      for (const [unit, own] of errorsByUnit) {
        const fresh = withoutOld(own, this.oldErrors.get(unit) ?? []);
        if (fresh.length > 0) {
          this.passed.delete(unit);
          this.failed.add(unit);
        }
        found.push(...fresh);
      }
    }
    return found;
  }

  private async loadOldErrors(config: Config, units: readonly ts.Node[]): Promise<void> {
    const missing = units.filter((unit) => !this.oldErrors.has(unit));
    if (missing.length === 0) return;
    const errors = groupBy(
      await this.compiler.errorsIn(
        config,
        new Map(),
        rangesByPath(missing, (unit) => unit),
      ),
      ({ path }) => path,
    );
    for (const unit of missing) {
      const inFile = errors.get(unit.getSourceFile().fileName) ?? [];
      this.oldErrors.set(
        unit,
        inFile.filter(({ start }) => unit.pos <= start && start < unit.end),
      );
    }
  }
}

function rangesByPath(units: readonly ts.Node[], rangeOf: (unit: ts.Node) => Range): Map<string, Range[]> {
  const ranges = new Map<string, Range[]>();
  for (const unit of units)
    append(ranges, unit.getSourceFile().fileName, { pos: rangeOf(unit).pos, end: rangeOf(unit).end });
  return ranges;
}

function syntaxErrorsIn(file: ts.SourceFile, text: string): NewError[] {
  const parsed = parseSource({ path: file.fileName, text, role: "editable", isTest: false });
  if ("ast" in parsed) return [];
  return [{ file, origin: file, isInEdit: true, lines: "", code: 0, message: parsed.message }];
}

export function trace(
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
  return {
    file,
    origin: isInEdit ? last.from : { pos, end: pos + 1 },
    isInEdit,
    statement: isInEdit ? partAt(last, text, start) : undefined,
    lines,
    code,
    message,
  };
}

/** Whitespace is left out of the comparison, since an outer edit indents its parts anew. */
function partAt({ to, parts }: Replacement, text: string, position: number): ts.Node | undefined {
  const squeeze = (code: string): string => code.replace(/\s/g, "");
  const whole = squeeze(text.slice(to.pos, to.end));
  const offset = squeeze(text.slice(to.pos, position)).length;
  for (const [node, code] of parts) {
    const part = squeeze(code);
    const start = whole.lastIndexOf(part, offset);
    if (start >= 0 && offset < start + part.length) return node;
  }
  return undefined;
}

/** An old error excuses one new error of its code, in its own place. */
export function withoutOld(errors: readonly NewError[], old: readonly Diagnostic[]): NewError[] {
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
