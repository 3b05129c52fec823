// Compares the inferred types that edits could change with what they were.
import { ts } from "#ts-morph";
import { countLeading, groupBy } from "../project/collections.js";
import type { Config } from "../project/configs/configs.js";
import type { RewrittenFile } from "../rewrite/rewriter.js";
import type { Position } from "./checker.js";
import type { Compiler } from "./compiler.js";
import { isSameType, widenedLiteral } from "./inferred-types.js";

interface Watched {
  readonly original: string | undefined;
  latest: string | undefined;
  /** The type with which the code that depends on it last passed. */
  passed: string | undefined;
}

export class TypeWatch {
  private readonly watched = new Map<ts.Node, Watched>();

  constructor(private readonly compiler: Compiler) {}

  /** Notes the original types of these holders, and gives those that have a name to ask by, with its new place. With no config, none is asked. */
  async prepare(
    config: Config | undefined,
    holders: readonly ts.Node[],
    editsOf: (file: ts.SourceFile) => RewrittenFile | undefined,
  ): Promise<Map<ts.Node, Position>> {
    const positions = new Map<ts.Node, Position>();
    for (const holder of holders) {
      const position = config && ts.isMemberName(holder) && editedPosition(holder, editsOf(holder.getSourceFile()));
      if (position) positions.set(holder, position);
    }
    const unknown = [...positions.keys()].filter((holder) => this.watched.get(holder)?.original === undefined);
    const names = unknown.map((holder) => ({ path: holder.getSourceFile().fileName, start: holder.getStart() }));
    const { types = [] } = config && names.length > 0 ? await this.compiler.ask(config, { names }) : {};
    for (const [index, holder] of unknown.entries())
      this.watched.set(holder, { original: types[index], latest: types[index], passed: types[index] });
    // A type that cannot be asked for counts as changed.
    for (const holder of holders.filter((each) => !positions.has(each))) {
      const original = this.watched.get(holder)?.original;
      this.watched.set(holder, { original, latest: "", passed: undefined });
    }
    return positions;
  }

  note(holder: ts.Node, type: string | undefined): void {
    const watched = this.watched.get(holder);
    if (watched) watched.latest = type ?? "";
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
