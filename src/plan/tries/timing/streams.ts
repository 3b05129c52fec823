// The callbacks of Web Streams, where the order of chunks depends on the number of microtasks.
import { ts } from "#ts-morph";
import { accessedKey, callTaking, functionName, isAccess, type FunctionNode } from "../../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../../analysis/syntax/scopes.js";
import { isLoose, typeOf } from "../../../analysis/types/values.js";
import type { Project } from "../../../project/project.js";
import { listedAs } from "../../../surroundings/frameworks.js";

const STREAM_CALLBACKS = listedAs("orderedCallbacks");
const STREAM_MEMBERS = ["getReader", "getWriter", "readable"];
const CONTROLLER_MEMBERS = new Set(["close", "desiredSize", "enqueue", "error", "terminate"]);

export function isStreamCallback(project: Project, fn: FunctionNode | undefined): boolean {
  if (!fn || !STREAM_CALLBACKS.has(functionName(fn) ?? "")) return false;
  const holder = ts.findAncestor(fn.parent, (node) => ts.isObjectLiteralExpression(node) || ts.isClassLike(node));
  const call = holder && callTaking(holder);
  return (!!call && mayMakeStream(project, call)) || fn.parameters.some((each) => isController(project, each));
}

function mayMakeStream(project: Project, call: ts.CallExpression | ts.NewExpression): boolean {
  const isSuper = call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const made = isSuper
    ? typeOf(project, call.expression).getConstructSignatures()[0]?.getReturnType()
    : typeOf(project, call);
  if (!made || isLoose(made)) return isSuper || ts.isNewExpression(call);
  return STREAM_MEMBERS.some((name) => made.getProperty(name));
}

/** By its type, or where it has none, by the members that are used on it. */
function isController(project: Project, { name }: ts.ParameterDeclaration): boolean {
  const type = typeOf(project, name).getNonNullableType();
  if (!isLoose(type))
    return !!type.getProperty("enqueue") || !!(type.getProperty("error") && type.getProperty("signal"));
  const variable = ts.isIdentifier(name) ? variableOf(name) : undefined;
  const uses = variable ? referencesTo(variable) : [];
  return uses.some(({ parent }) => isAccess(parent) && CONTROLLER_MEMBERS.has(accessedKey(parent) ?? ""));
}
