// Finds the errors that a rewrite adds.
import { ts } from "#ts-morph";
import type { Plan } from "../../plan/plan.js";
import { append, groupBy } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import { isTypeChecked, type Project } from "../../project/project.js";
import type { Range } from "../../rewrite/text/editor.js";
import { changesOf } from "../../rewrite/changes.js";
import type { Rewrite, RewrittenFile } from "../../rewrite/rewriter.js";
import type { Diagnostic } from "../compiler/checker.js";
import type { Compiler } from "../compiler/compiler.js";
import { withMeetings } from "../scope/families.js";
import { dependentsOf } from "../scope/dependents.js";
import { inferringEdits } from "../scope/inferred-types.js";
import { marksWithUses } from "../scope/marks.js";
import { syntaxErrorsIn, trace, widening, withoutOld, type NewError } from "./new-errors.js";
import { OtherBuilds } from "./other-builds.js";
import { TypeWatch } from "./type-watch.js";
import { editedRange, editedUnits, unitAt, withCallers } from "../scope/units.js";

/** It is reported at a declaration, but only once a use has been checked, which may be anywhere in the file. */
const IMPLICIT_ANY_AT_A_USE = 7034;

/** One rewrite, as it is shown to the compiler. */
interface Round {
  readonly overlay: ReadonlyMap<string, string>;
  editsOf(file: ts.SourceFile): RewrittenFile | undefined;
}

export class TypeCheck {
  /** The text with which each unit last had no new error. */
  private readonly passed = new Map<ts.Node, string>();
  /** The classes whose brand has been counted as a change of type. */
  private readonly marked = new Set<ts.Node>();
  private readonly failed = new Set<ts.Node>();
  private readonly oldErrors = new Map<ts.Node, Diagnostic[]>();

  private readonly types: TypeWatch;
  private readonly otherBuilds: OtherBuilds;

  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler,
  ) {
    this.types = new TypeWatch(compiler);
    this.otherBuilds = new OtherBuilds(project, compiler);
  }

  async newErrors(plan: Plan, rewrite: Rewrite): Promise<NewError[]> {
    const edited = new Map(rewrite.files.map((each) => [each.file, each]));
    const overlay = new Map(changesOf(rewrite).map(({ path, after }) => [path, after]));
    const round: Round = { overlay, editsOf: (file) => edited.get(file) };
    const changed = rewrite.files
      .flatMap((each) => editedUnits(each, plan))
      .filter((unit) => this.passed.get(unit) !== textOfUnit(round, unit));
    const units = withMeetings(this.project, withCallers(new Set([...changed, ...this.failed]), plan), plan);
    this.failed.clear();
    const inferring = inferringEdits(this.project, plan);
    for (const marked of marksWithUses(this.project, plan)) {
      inferring.set(marked, [marked]);
      if (!this.marked.has(marked)) this.types.countAsChanged(marked);
      this.marked.add(marked);
    }
    this.types.forgetAllBut(inferring);

    const untyped = [...new Set(changed.map((unit) => unit.getSourceFile()))].filter((file) => !this.isTyped(file));
    const declarations = [...inferring.keys()].filter(
      (declaration) =>
        !this.marked.has(declaration) &&
        (units.has(unitAt(declaration.getSourceFile(), declaration.getStart())) ||
          ts.isPropertyDeclaration(declaration.parent)),
    );
    const found = [
      ...untyped.flatMap((file) => syntaxErrorsIn(file, textOf(round, file))),
      ...(await this.errorsIn(round, [...units], declarations)),
    ];
    if (found.length > 0) return found;
    const widened = this.types
      .widened()
      .map(([declaration, literal]) => widening(declaration, literal, inferring.get(declaration) ?? []));
    if (widened.length > 0) return widened;
    const inDependents = await this.errorsInDependents(round, inferring);
    return inDependents.length > 0 ? inDependents : this.otherBuilds.newErrors(rewrite.files, overlay);
  }

  /** The files in which the latest rewrite changes an inferred type. */
  retypedFiles(): ts.SourceFile[] {
    return [...new Set(this.types.retyped().map((declaration) => declaration.getSourceFile()))];
  }

  /** Checks all the code that can see a type which is no longer what it was. */
  private async errorsInDependents(round: Round, inferring: ReadonlyMap<ts.Node, ts.Node[]>): Promise<NewError[]> {
    const causes = new Map<ts.SourceFile, ts.Node[][]>();
    for (const [file, declarations] of this.types.changed())
      for (const dependent of dependentsOf(this.project, file)) append(causes, dependent, declarations);
    const errors = await this.errorsIn(
      round,
      [...causes.keys()].flatMap(({ statements }) => statements),
      [],
    );
    if (errors.length === 0) this.types.accept();
    // They are looked at again through the types, which tell who is to blame.
    this.failed.clear();
    return errors.map((error) => {
      const declarations = causes.get(error.file)?.flat() ?? [];
      return {
        ...error,
        suspects: new Map(declarations.map((declaration) => [declaration, inferring.get(declaration) ?? []])),
      };
    });
  }

  private isTyped({ fileName }: ts.SourceFile): boolean {
    return isTypeChecked(this.project, fileName);
  }

  /** Also brings the types of `declarations` up to date. */
  private async errorsIn(round: Round, all: readonly ts.Node[], declarations: readonly ts.Node[]): Promise<NewError[]> {
    const { project, types } = this;
    const configOf = (node: ts.Node): Config => project.configAt(node.getSourceFile().fileName);
    const isTyped = (node: ts.Node): boolean => this.isTyped(node.getSourceFile());
    // Unchecked JavaScript still gives its types to what imports it.
    for (const declaration of declarations) if (!isTyped(declaration)) types.countAsChanged(declaration);
    for (const unit of all) this.passed.set(unit, textOfUnit(round, unit));
    const declarationsByConfig = groupBy(declarations.filter(isTyped), configOf);

    const found: NewError[] = [];
    for (const [config, units] of groupBy(all.filter(isTyped), configOf)) {
      const ranges = rangesByPath(units, (unit) => editedRange(unit, round.editsOf(unit.getSourceFile())));
      const watched = declarationsByConfig.get(config) ?? [];
      const reported = await types.ask(config, { overlay: round.overlay, ranges }, watched, round.editsOf);
      const errors = reported.flatMap((error) => {
        const file = project.treeAt(error.path);
        return file ? [trace(file, round.editsOf(file), error)] : [];
      });
      const errorsByUnit = groupBy(errors, ({ file, origin }) => unitAt(file, origin.pos));
      await this.loadOldErrors(config, errorsByUnit);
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

  private async loadOldErrors(config: Config, byUnit: ReadonlyMap<ts.Node, readonly NewError[]>): Promise<void> {
    const missing = [...byUnit.keys()].filter((unit) => !this.oldErrors.has(unit));
    if (missing.length === 0) return;
    const extentOf = (unit: ts.Node): Range =>
      byUnit.get(unit)?.some(({ code }) => code === IMPLICIT_ANY_AT_A_USE) ? unit.getSourceFile() : unit;
    const findings = await this.compiler.ask(config, { ranges: rangesByPath(missing, extentOf) });
    const errors = groupBy(findings.errors, ({ path }) => path);
    for (const unit of missing) {
      const inFile = errors.get(unit.getSourceFile().fileName) ?? [];
      this.oldErrors.set(
        unit,
        inFile.filter(({ start }) => unit.pos <= start && start < unit.end),
      );
    }
  }
}

function textOf({ editsOf }: Round, file: ts.SourceFile): string {
  return editsOf(file)?.after ?? file.text;
}

function textOfUnit(round: Round, unit: ts.Node): string {
  const { pos, end } = editedRange(unit, round.editsOf(unit.getSourceFile()));
  return textOf(round, unit.getSourceFile()).slice(pos, end);
}

function rangesByPath(units: readonly ts.Node[], rangeOf: (unit: ts.Node) => Range): Map<string, Range[]> {
  const ranges = new Map<string, Range[]>();
  for (const unit of units)
    append(ranges, unit.getSourceFile().fileName, { pos: rangeOf(unit).pos, end: rangeOf(unit).end });
  return ranges;
}
