import { ts } from "ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { accessedKey, callTaking, findAll, functionName, isAccess, withWrappers } from "../syntax/nodes.js";
import { isReference, referencesTo, variableOf } from "../syntax/scopes.js";
import { familyOf, type ClassNode } from "./classes.js";
import { firstOf, type Escape } from "./escape.js";
import { mentionsOf } from "./names.js";

/** Callees that look at or store what they are given, and call none of its methods. */
const ONLY_LOOKS =
  /^(console|JSON|expect|assert|Promise)\b|^Object\.(freeze|is|defineProperty|setPrototypeOf)$|\.(bind|call|apply|emit|push|add|set|has|delete|captureStackTrace)$/;

const finderOf = memoizeWeakly((project: Project) =>
  memoize((owner: ClassNode) =>
    firstOf(
      familyOf(project, owner).flatMap((node) => valuesOf(project, node)),
      (value) => escapeAt(project, value),
    ),
  ),
);

/** A library that takes a class or an instance as a loose type may call any method of it, as RPC and proxies do. */
export function handedToLibrary(project: Project, owner: ClassNode): Escape | undefined {
  return finderOf(project)(owner);
}

/** The class, its `this`, its new instances and the variables that they are put in. */
function valuesOf(project: Project, owner: ClassNode): ts.Node[] {
  const named = mentionsOf(project, functionName(owner) ?? "").filter(isReference);
  const created = named.map(({ parent }) => parent).filter(ts.isNewExpression);
  const held = created.flatMap(({ parent }) => {
    const variable =
      ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? variableOf(parent.name) : undefined;
    return variable ? referencesTo(variable) : [];
  });
  return [...named, ...created, ...held, ...findAll(owner, (node) => node.kind === ts.SyntaxKind.ThisKeyword)];
}

function escapeAt(project: Project, at: ts.Node): Escape | undefined {
  if (
    isAccess(at.parent) &&
    accessedKey(at.parent) === "prototype" &&
    !ts.isPropertyAccessExpression(at.parent.parent)
  ) {
    return { reason: "dynamic-call", detail: "belongs to a class whose prototype is used", at };
  }
  const call = callTaking(at);
  if (!call || ONLY_LOOKS.test(call.expression.getText())) return undefined;
  const checker = project.checkerOf(at);
  // Picking an overload means checking every argument, so it is left for callees that are not ours.
  const [first] = checker.getSignaturesOfType(
    checker.getTypeAtLocation(call.expression).getNonNullableType(),
    ts.isNewExpression(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call,
  );
  if (first?.declaration && project.sourceOf(first.declaration)) return undefined;
  const callee = checker.getResolvedSignature(call)?.declaration;
  if (callee && project.sourceOf(callee)) return undefined;
  const index = call.arguments?.indexOf(withWrappers(at) as ts.Expression) ?? 0;
  // A parameter that is declared as the container's own type parameter only stores the value.
  const declared = callee && !ts.isJSDocSignature(callee) ? callee.parameters[index]?.type : undefined;
  const typeParameter =
    declared && checker.getTypeFromTypeNode(declared).symbol?.declarations?.find(ts.isTypeParameterDeclaration);
  if (typeParameter && typeParameter.parent !== callee) return undefined;
  return { reason: "dynamic-call", detail: "belongs to a class that is handed to a library", at };
}
