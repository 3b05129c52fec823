// Compares the inferred types that edits could change with what they were.
import { ts } from "#ts-morph";
import { countLeading, groupBy } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import type { Diagnostic, Position } from "../compiler/checker.js";
import type { Compiler, Question } from "../compiler/compiler.js";
import { isSameType, widenedLiteral } from "../scope/inferred-types.js";

interface Watched {
  readonly original: string | undefined;
  latest: string | undefined;
  /** The type with which the code that depends on it last passed. */
  passed: string | undefined;
}

export class TypeWatch {
  private readonly watched = new Map<ts.Node, Watched>();

  constructor(private readonly compiler: Compiler) {}

  /** Asks a question about the edited text, and with it for the types of these holders. */
  async ask(
    config: Config,
    question: Question,
    holders: readonly ts.Node[],
    editsOf: (file: ts.SourceFile) => RewrittenFile | undefined,
  ): Promise<readonly Diagnostic[]> {
    const positions = new Map<ts.Node, Position>();
    for (const holder of holders) {
      const position = ts.isMemberName(holder) && editedPosition(holder, editsOf(holder.getSourceFile()));
      if (position) positions.set(holder, position);
      else this.countAsChanged(holder);
    }
    const unknown = [...positions.keys()].filter((holder) => this.watched.get(holder)?.original === undefined);
    const names = unknown.map((holder) => ({ path: holder.getSourceFile().fileName, start: holder.getStart() }));
    const [before, after] = await Promise.all([
      names.length > 0 ? this.compiler.ask(config, { names }) : undefined,
      this.compiler.ask(config, { ...question, names: [...positions.values()] }),
    ]);
    for (const [index, holder] of unknown.entries()) {
      const original = before?.types[index];
      this.watched.set(holder, { original, latest: original, passed: original });
    }
    for (const [index, holder] of [...positions.keys()].entries())
      (this.watched.get(holder) as Watched).latest = after.types[index] ?? "";
    return after.errors;
  }

  /** For a type that cannot be asked for. */
  countAsChanged(holder: ts.Node): void {
    this.watched.set(holder, { original: this.watched.get(holder)?.original, latest: "", passed: undefined });
  }

  /** A holder whose edits were taken back has its original type again. */
  forgetAllBut(holders: ReadonlyMap<ts.Node, unknown>): void {
    for (const [holder, watched] of this.watched)
      if (!holders.has(holder)) watched.latest = watched.original ?? "original";
  }

  /** The holders whose dependents must be checked, by file. */
  changed(): Map<ts.SourceFile, ts.Node[]> {
    const changed = [...this.watched].filter(([, { latest, passed }]) => !isSameType(latest, passed));
    return groupBy(
      changed.map(([holder]) => holder),
      (holder) => holder.getSourceFile(),
    );
  }

  accept(): void {
    for (const watched of this.watched.values()) watched.passed = watched.latest;
  }

  /** Each holder that has lost a literal type, with that literal. */
  widened(): [ts.Node, string][] {
    return [...this.watched].flatMap(([holder, { original, latest }]) => {
      const literal = widenedLiteral(original, latest);
      return literal === undefined ? [] : [[holder, literal]];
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
