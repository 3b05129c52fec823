import { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import { expressionsOf, valuesOf } from "../values/values.js";
import { classify } from "./references.js";

/** The expressions that use a class, but for those that only rename it. Undefined where code out of sight can get it. */
export function referencesToClass(project: Project, declaration: ts.ClassDeclaration): ts.Node[] | undefined {
  const token = valuesOf(project).tokenOf(declaration);
  if (!token || token.escapes || token.holders.some(({ pickedAt }) => pickedAt)) return undefined;
  const isRenamed = (node: ts.Node): boolean =>
    !ts.isPropertyAccessExpression(node.parent) &&
    ["harmless", "member"].includes(classify(project, node, { isMethod: false, isAsync: false }).kind);
  // What a class does with `this` and `this.constructor` is told from its own code.
  const isImplicit = ({ key, owner, variable }: (typeof token.holders)[number]): boolean =>
    !variable && !owner && key === "constructor";
  return token.holders
    .filter((flow) => !isImplicit(flow))
    .flatMap(expressionsOf)
    .filter((node) => node.kind !== ts.SyntaxKind.ThisKeyword && !isRenamed(node));
}
