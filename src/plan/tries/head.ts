// The statements at the start of a long block that cannot throw, and so can stay in front of its closure.
import { ts } from "#ts-morph";
import { lexicalNames, mentions } from "../../analysis/syntax/scopes.js";
import { cannotThrow } from "../../analysis/types/cannot-throw.js";
import type { Project } from "../../project/project.js";
import type { TryShape } from "../plan.js";
import { canJoinScope } from "./inlining.js";
import { soleExpressionOf } from "./shape.js";

export function withoutHead(project: Project, shape: TryShape): TryShape {
  const { statement, body } = shape;
  // The checker would forget in the closure what it knows of a `let`.
  const isConstant = (step: ts.Statement): boolean =>
    ts.isVariableStatement(step) && (step.declarationList.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const;
  const canStay = (step: ts.Statement): boolean =>
    (isConstant(step) || ts.isExpressionStatement(step)) &&
    cannotThrow(project, step, () => undefined) &&
    !body.slice(body.indexOf(step) + 1).some((later) => lexicalNames(later).some(({ text }) => mentions(step, text))) &&
    canJoinScope(statement, [step]);
  const length = body.findIndex((step) => !canStay(step));
  if (length <= 0) return shape;
  const narrowed = { ...shape, body: body.slice(length) };
  return { ...narrowed, sole: soleExpressionOf(narrowed) };
}

export function headOf({ statement, body: [first] }: TryShape): ts.Statement[] {
  return statement.tryBlock.statements.filter(({ end }) => first !== undefined && end <= first.pos);
}
