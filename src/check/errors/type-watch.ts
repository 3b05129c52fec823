// Compares the inferred types that edits could change with what they were.
import { ts } from "#ts-morph";
import { countLeading, groupBy } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import type { Diagnostic, Position } from "../compiler/checker.js";
import type { Compiler, Question } from "../compiler/compiler.js";
import { isSameType, widenedLiteral } from "../scope/type-texts.js";

interface Watched {
  readonly original: string | undefined;
  latest: string | undefined;
  /** The type with which the code that depends on it last passed. */
  passed: string | undefined;
}

export class TypeWatch {
  private readonly watched = new Map<ts.Node, Watched>();

  constructor(private readonly compiler: Compiler) {}

  /** Asks a question about the edited text, and with it for the types of these declarations. */
  async ask(
    config: Config,
    question: Question,
    declarations: readonly ts.Node[],
    editsOf: (file: ts.SourceFile) => RewrittenFile | undefined,
  ): Promise<readonly Diagnostic[]> {
    const positions = new Map<ts.Node, Position>();
    for (const declaration of declarations) {
      const position =
        ts.isMemberName(declaration) && editedPosition(declaration, editsOf(declaration.getSourceFile()));
      if (position) positions.set(declaration, position);
      else this.countAsChanged(declaration);
    }
    const unknown = [...positions.keys()].filter(
      (declaration) => this.watched.get(declaration)?.original === undefined,
    );
    const names = unknown.map((declaration) => ({
      path: declaration.getSourceFile().fileName,
      start: declaration.getStart(),
    }));
    const [before, after] = await Promise.all([
      names.length > 0 ? this.compiler.ask(config, { names }) : undefined,
      this.compiler.ask(config, { ...question, names: [...positions.values()] }),
    ]);
    for (const [index, declaration] of unknown.entries()) {
      const original = before?.types[index];
      this.watched.set(declaration, { original, latest: original, passed: original });
    }
    for (const [index, declaration] of [...positions.keys()].entries())
      (this.watched.get(declaration) as Watched).latest = after.types[index] ?? "";
    return after.errors;
  }

  /** For a type that cannot be asked for. */
  countAsChanged(declaration: ts.Node): void {
    this.watched.set(declaration, { original: this.watched.get(declaration)?.original, latest: "", passed: undefined });
  }

  /** A declaration whose edits were taken back has its original type again. */
  forgetAllBut(declarations: ReadonlyMap<ts.Node, unknown>): void {
    for (const [declaration, watched] of this.watched)
      if (!declarations.has(declaration)) watched.latest = watched.original ?? "original";
  }

  /** The declarations whose dependents must be checked, by file. */
  changed(): Map<ts.SourceFile, ts.Node[]> {
    const changed = [...this.watched].filter(([, { latest, passed }]) => !isSameType(latest, passed));
    return groupBy(
      changed.map(([declaration]) => declaration),
      (declaration) => declaration.getSourceFile(),
    );
  }

  /** The declarations whose type is not the original one, or cannot be told. */
  retyped(): ts.Node[] {
    return [...this.watched].flatMap(([declaration, { original, latest }]) =>
      isSameType(latest, original) ? [] : [declaration],
    );
  }

  accept(): void {
    for (const watched of this.watched.values()) watched.passed = watched.latest;
  }

  /** Each declaration that has lost a literal type, with that literal. */
  widened(): [ts.Node, string][] {
    return [...this.watched].flatMap(([declaration, { original, latest }]) => {
      const literal = widenedLiteral(original, latest);
      return literal === undefined ? [] : [[declaration, literal]];
    });
  }
}

/** Undefined for a name that an edit writes anew. */
function editedPosition(name: ts.Node, edited: RewrittenFile | undefined): Position | undefined {
  const start = name.getStart();
  const all = edited?.replacements ?? [];
  const last = all[countLeading(all, ({ from }) => from.pos <= start) - 1];
  if (last && start < last.from.end) return undefined;
  return { path: name.getSourceFile().fileName, start: start + (last ? last.to.end - last.from.end : 0) };
}
