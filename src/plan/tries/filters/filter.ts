// What a selective handler tells its wrapper to catch, and what is then left of the handler.
import type { ts } from "#ts-morph";
import { contains, statementsOf, type TryCatch } from "../../../analysis/syntax/nodes.js";

/** The second argument of `safe` or `until`. */
export type Only =
  /** `[Busy, Gone]`. Where a class may not exist before the block has run, a test stands for the list. */
  | { readonly kind: "classes"; readonly names: readonly string[]; readonly isLate: boolean }
  /** `hasCode("ENOENT")` */
  | { readonly kind: "codes"; readonly names: readonly string[] }
  /** `isConflict`, or `(error) => error.status === 404`. The handler's own test moves here, and so runs once. */
  | {
      readonly kind: "test";
      readonly test: ts.Expression;
      readonly isNegated: boolean;
      /** The function that can stand for the whole test. */
      readonly guard: ts.Identifier | undefined;
      /** The error was `any`, and the test uses it in a way that `unknown` does not allow. */
      readonly needsAny: boolean;
      /** What a type guard says of the errors that pass. */
      readonly typeName: string | undefined;
    };

/** The part of a handler that `only` has made needless. */
export type Cut =
  /** Its first `if` always goes one way. `branch` takes its place, and `after` are the statements that still follow. */
  | {
      readonly kind: "decision";
      readonly decision: ts.IfStatement;
      readonly branch: ts.Statement | undefined;
      readonly after: readonly ts.Statement[];
    }
  /** `error instanceof HttpError && error.status === 404` loses its left side. */
  | { readonly kind: "operand"; readonly condition: ts.BinaryExpression };

export interface Filter {
  readonly only: Only;
  /** Where the handler threw the other errors on. */
  readonly rethrow: ts.ThrowStatement;
  readonly cut: Cut | undefined;
  /** What becomes of `rethrow`: it is cut, no error gets there, only errors that are returned do, or it is needed. */
  readonly rest: "cut" | "never" | "returned" | "thrown";
}

/** The statements of a handler that are left. */
export function handlerStepsOf({
  statement,
  filter,
}: {
  statement: TryCatch;
  filter?: Filter;
}): readonly ts.Statement[] {
  const cut = filter?.cut;
  return cut?.kind === "decision" ? [...stepsOf(cut.branch), ...cut.after] : statement.catchClause.block.statements;
}

export function stepsOf(branch: ts.Statement | undefined): readonly ts.Statement[] {
  return branch ? (statementsOf(branch) ?? [branch]) : [];
}

/** Whether the handler is left with an error of a named type. */
export function isTyped({ only }: Filter): boolean {
  return only.kind === "classes" || (only.kind === "test" && only.typeName !== undefined);
}

/** Whether `node`, of the handler, is left in it. */
export function isLeftIn(filter: Filter | undefined, node: ts.Node): boolean {
  const cut = filter?.cut;
  if (cut?.kind !== "decision") return !cut || !contains(cut.condition.left, node);
  return [...stepsOf(cut.branch), ...cut.after].some((step) => contains(step, node));
}
