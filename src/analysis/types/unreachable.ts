import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { findAll, isAccess, isTypeScript, siblingOf, statementsOf } from "../syntax/nodes.js";
import { isReference } from "../syntax/scopes.js";
import { partsOf, typeOf } from "./values.js";

/** Whether the types say that a throw cannot be reached, as in the `default` of an exhaustive switch. */
export function isUnreachableByType(project: Project, statement: ts.Statement): boolean {
  if (!isTypeScript(statement)) return false;
  const siblings = statementsOf(statement.parent) ?? [statement];
  const nearby = siblings.length <= 2 ? siblings : [statement];
  const saysNever = nearby.some(
    (node) =>
      findAll(node, (child) => child.kind === ts.SyntaxKind.NeverKeyword && !ts.isAsExpression(child.parent)).length >
        0 &&
      (node === statement || ts.isVariableStatement(node) || ts.isExpressionStatement(node)),
  );
  if (saysNever) return true;

  const branch =
    ts.isBlock(statement.parent) && !ts.isFunctionLike(statement.parent.parent)
      ? statement.parent.parent
      : statement.parent;
  const before = siblingOf(statement, -1);
  const chooser = ts.isDefaultClause(branch)
    ? branch.parent.parent
    : before && ts.isSwitchStatement(before)
      ? before
      : undefined;
  if (
    chooser &&
    isExhaustive(project, chooser) &&
    (chooser !== before || chooser.caseBlock.clauses.every(({ statements }) => !statements.some(ts.isBreakStatement)))
  )
    return true;
  const isElse = ts.isIfStatement(branch)
    ? branch.elseStatement?.end === branch.end && statement.pos > branch.thenStatement.end - 1
    : before !== undefined;
  return (
    isElse && findAll(statement, isReference).some((name) => (typeOf(project, name).flags & ts.TypeFlags.Never) !== 0)
  );
}

function isExhaustive(project: Project, { expression, caseBlock }: ts.SwitchStatement): boolean {
  const checker = project.checkerOf(expression);
  if (!ts.isIdentifier(expression) && !isAccess(expression)) return false;
  const spell = (type: ts.Type): string => checker.typeToString(type);
  const covered = new Set(
    caseBlock.clauses.filter(ts.isCaseClause).map((clause) => spell(typeOf(project, clause.expression))),
  );
  return partsOf(typeOf(project, expression)).every(
    (part) => part.flags & ts.TypeFlags.Unit && covered.has(spell(part)),
  );
}
