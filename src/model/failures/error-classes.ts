// The error classes of which every instance and every test can be seen.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { calleeName, callTaking, findAll, isAccess, isWritten, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { isGlobal } from "../../analysis/syntax/scopes.js";
import { typeOf } from "../../analysis/types/values.js";
import { referencesToClass } from "../uses/classes.js";

export type ErrorClass = ts.ClassDeclaration;

/** A class with all its subclasses, and where each is made. */
export type Offspring = ReadonlyMap<ErrorClass, readonly ts.NewExpression[]>;

const usesIn = memoizeWeakly((project: Project) =>
  memoize((declaration: ErrorClass) => {
    const uses = isPlain(project, declaration) ? referencesToClass(project, declaration) : undefined;
    return uses?.every(isHarmlessUse) ? uses : undefined;
  }),
);

/** `new C`, `instanceof C`, `extends C`, or a read of a static member. */
function isHarmlessUse(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isNewExpression(parent)) return parent.expression === node;
  if (ts.isPropertyAccessExpression(parent)) {
    const isPrototype = parent.name.text === "prototype";
    return !isWritten(parent) && !/^(call|apply|bind)$/.test(parent.name.text) && (!isPrototype || isSetUp(parent));
  }
  if (ts.isExpressionWithTypeArguments(parent)) return ts.isClassDeclaration(parent.parent.parent);
  return isInstanceOf(parent) ? parent.right === node : isSetUp(node);
}

export function isInstanceOf(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

/** An argument of the two calls that constructors of errors make by habit. */
function isSetUp(node: ts.Node): boolean {
  const call = callTaking(node);
  const isOnThis = call?.arguments?.[0]?.kind === ts.SyntaxKind.ThisKeyword;
  return isOnThis && /^(captureStackTrace|setPrototypeOf)$/.test(calleeName(call) ?? "");
}

function declarationBehind(project: Project, expression: ts.Expression): ErrorClass | undefined {
  const declaration = typeOf(project, expression).symbol?.valueDeclaration;
  return declaration && ts.isClassDeclaration(declaration) && project.sourceOf(declaration) ? declaration : undefined;
}

/** Whether the class and its bases keep their instances to themselves, and leave `instanceof` as it is. */
function isPlain(project: Project, declaration: ErrorClass, depth = 0): boolean {
  const leaks = (node: ts.Node): boolean => {
    if (node.kind === ts.SyntaxKind.ThisKeyword || ts.isMetaProperty(node))
      return !isAccess(node.parent) && !isSetUp(node);
    if (ts.isReturnStatement(node))
      return !!node.expression && ts.isConstructorDeclaration(ts.findAncestor(node, ts.isFunctionLike) ?? node);
    if (!ts.isPropertyAccessExpression(node)) return ts.isDecorator(node);
    const isName = ts.isPropertyAccessExpression(node.parent) && node.parent.name.text === "name";
    return node.name.text === "hasInstance" || (node.name.text === "constructor" && !isName && !isSetUp(node));
  };
  if (depth > 20 || findAll(declaration, leaks).length > 0) return false;
  const [base] = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  if (!base || isGlobal(base.expression)) return true;
  const baseType = typeOf(project, base.expression);
  const inProject = declarationBehind(project, base.expression);
  if (inProject) return isPlain(project, inProject, depth + 1);
  const isLibraryClass = baseType.symbol?.valueDeclaration?.getSourceFile().isDeclarationFile ?? false;
  return isLibraryClass && !baseType.getProperties().some(({ name }) => name.includes("hasInstance"));
}

const offspringIn = memoizeWeakly((project: Project) =>
  memoize((root: ErrorClass): Offspring | undefined => {
    const offspring = new Map<ErrorClass, ts.NewExpression[]>([[root, []]]);
    // The map grows while it is walked.
    for (const [declaration, made] of offspring) {
      const uses = usesIn(project)(declaration);
      if (!uses) return undefined;
      for (const { parent } of uses) {
        if (ts.isNewExpression(parent)) made.push(parent);
        const heritage = ts.isExpressionWithTypeArguments(parent) ? (parent.parent as ts.HeritageClause) : undefined;
        const heir = heritage?.token === ts.SyntaxKind.ExtendsKeyword ? (heritage.parent as ErrorClass) : undefined;
        if (heir && !offspring.has(heir)) offspring.set(heir, []);
      }
    }
    return offspring;
  }),
);

/** Undefined unless `expression` is sure to be a class of the project whose instances are all made in sight. */
export function offspringOf(project: Project, expression: ts.Expression): Offspring | undefined {
  const declaration = declarationBehind(project, expression);
  const isThatClass = declaration && usesIn(project)(declaration)?.includes(withoutWrappers(expression));
  return isThatClass ? offspringIn(project)(declaration) : undefined;
}
