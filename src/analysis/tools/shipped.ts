// Functions whose text runs somewhere else, where the file's imports do not exist.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { FRAMEWORKS, listedAs } from "../../surroundings/frameworks.js";
import {
  accessedKey,
  calleeName,
  callTaking,
  directivesOf,
  functionName,
  isAccess,
  isFunction,
  keyText,
  withWrappers,
  type FunctionNode,
} from "../syntax/nodes.js";
import { lookUp, referencesTo } from "../syntax/scopes.js";

const SHIPPERS = new Set([
  "String",
  ...FRAMEWORKS.flatMap(({ shippers = [] }) => shippers.flatMap(({ calls }) => calls)),
]);
const DIRECTIVES = listedAs("shippingDirectives");
const HOISTED_FACTORIES = listedAs("hoistedCalls");

/** The function around `node` that is shipped elsewhere or hoisted above the imports. */
export function shippedFunctionAround(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, (ancestor) => (isFunction(ancestor) || ts.isClassLike(ancestor)) && isShipped(ancestor));
}

const isShipped = memoizeWeakly((fn: FunctionNode | ts.ClassLikeDeclaration): boolean => {
  if (isFunction(fn) && directivesOf(fn.body).some((text) => DIRECTIVES.has(text))) return true;
  const isNamed =
    ts.isFunctionDeclaration(fn) || ts.isClassDeclaration(fn) || ts.isVariableDeclaration(withWrappers(fn).parent);
  const variable = isNamed ? lookUp(functionName(fn) ?? "", fn.parent) : undefined;
  return [fn, ...(variable ? referencesTo(variable) : [])].some(isTurnedIntoText);
});

function isTurnedIntoText(value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (isAccess(parent)) return accessedKey(parent) === "toString";
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
  if (ts.isPropertyAssignment(parent) && /^func(tion)?$/.test(keyText(parent.name) ?? ""))
    return isTurnedIntoText(parent.parent);
  const call = callTaking(value);
  if (!call) return false;
  const callee = call.expression.getText();
  return SHIPPERS.has(calleeName(call) ?? "") || HOISTED_FACTORIES.has(callee) || callee.endsWith("toString.call");
}
