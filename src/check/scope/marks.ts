// A class that gets a brand no longer passes for another, which may show wherever it is used as a type or a value.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../analysis/modules/mentions.js";
import { hasModifier, withWrappers } from "../../analysis/syntax/nodes.js";
import { marksIn, type Plan } from "../../plan/plan.js";
import type { Project } from "../../project/project.js";

/** The marked classes that code does more with than throw them and test for them. */
export function marksWithUses(project: Project, plan: Plan): ts.Node[] {
  return [...marksIn(plan)]
    .filter(ts.isClassDeclaration)
    .filter(
      (node) =>
        !node.name ||
        hasModifier(node, ts.SyntaxKind.DefaultKeyword) ||
        !mentionsOf(project, node.name.text).every((mention) => mention === node.name || isHarmless(mention)),
    );
}

function isHarmless(mention: ts.Node): boolean {
  const { parent } = mention;
  if (ts.isStringLiteralLike(mention)) return !ts.isElementAccessExpression(parent);
  if (ts.isImportOrExportSpecifier(parent)) return !parent.propertyName;
  if (ts.isNewExpression(parent))
    return parent.expression === mention && ts.isThrowStatement(withWrappers(parent).parent);
  return ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}
