// Traces a value to a place that takes its text: through variables, literals and the parameters of our own functions.
import { ts } from "#ts-morph";
import { firstOf, memoize } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { mentionsOf } from "../modules/mentions.js";
import { occurrencesOf } from "../syntax/file-index.js";
import {
  accessedKey,
  ancestorsInBody,
  calleeName,
  callOf,
  callTaking,
  isAccess,
  isFunction,
  isPlainAssignment,
  isShortCircuit,
  keyText,
  withoutWrappers,
  withWrappers,
  type FunctionNode,
} from "../syntax/nodes.js";
import { fixedValueOf, isGlobal, variableOf } from "../syntax/scopes.js";
import { dottedNameOf, isSameName } from "./dotted-names.js";
import { calleeMatcher, importBehind, shipsByDefault, type Invocation } from "./origins.js";
import { typeMatchOf, readsOfBinding } from "./reads.js";

export interface Shipment {
  readonly at: ts.Node;
  /** The place turns any value into text, so it does not show that this one is a function. */
  readonly takesAnything: boolean;
}

/** The value is the function itself, or an object that holds it under a key, or holds it somewhere. */
type Form = "itself" | `.${string}` | "held";
type Found = Shipment | undefined;

const KEYS = listedAs("shippingKeys");
const HOISTED_CALLS = listedAs("hoistedCalls");
/** Tags that give their template back as text. */
const TEXT_TAGS = new Set(["String.raw", "js", "javascript", "dedent"]);
const MAX_STEPS = 60;
const matchShipper = calleeMatcher(({ shippers }) => shippers);

export function shipmentTracer(project: Project, configured: readonly string[]): (value: ts.Node) => Found {
  const answersFor = memoize<Form, Map<ts.Node, Found>>(() => new Map());
  let steps = 0;

  function trace(node: ts.Node, form: Form): Found {
    const answers = answersFor(form);
    if (answers.has(node) || steps > MAX_STEPS) return answers.get(node);
    answers.set(node, undefined);
    steps++;
    try {
      const found = step(withWrappers(node), form);
      answers.set(node, found);
      return found;
    } finally {
      steps--;
    }
  }

  const traceAll = (reads: readonly ts.Node[], form: Form): Found => firstOf(reads, (read) => trace(read, form));

  function step(value: ts.Node, form: Form): Found {
    const { parent } = value;
    const member = ts.isMethodDeclaration(value) ? value : parent;
    if (ts.isObjectLiteralElement(member) && ts.isObjectLiteralExpression(member.parent)) {
      const key = keyText(member.name);
      if (KEYS.has(key ?? "")) return shipment(member);
      if (ts.isSpreadAssignment(member)) return trace(member.parent, form);
      return trace(member.parent, form === "itself" && key !== undefined ? `.${key}` : "held");
    }
    if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return trace(parent, "held");
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) return intoBinding(parent.name, form);
    if (ts.isConditionalExpression(parent)) return parent.condition === value ? undefined : trace(parent, form);
    if (ts.isBinaryExpression(parent) && isShortCircuit(parent)) return trace(parent, form);
    if (isPlainAssignment(parent) && parent.right === value) return traceAll(readsOfTarget(parent.left), form);
    const call = callTaking(value);
    if (call) return intoCall(call, value, form);
    if (form !== "itself") return outOfHolder(value, form);
    if (isAccess(parent) && parent.expression === value && accessedKey(parent) === "toString") return asText(parent);
    return isConcatenated(value) ? asText(value) : undefined;
  }

  function intoCall(call: Invocation, argument: ts.Node, form: Form): Found {
    const callee = dottedNameOf(call.expression) ?? "";
    const isConfigured = [callee, calleeName(call), importBehind(call.expression)?.name].some(
      (name) => name !== undefined && configured.includes(name),
    );
    if (isConfigured || HOISTED_CALLS.has(callee) || matchShipper(project, call)) return shipment(call);
    if (shipsByDefault(project, call)) return shipment(call);
    if (form === "itself" && callee === "Function.prototype.toString.call") return asText(call);
    if (isGlobal(call.expression, form === "itself" ? "String" : "Blob")) return asText(call);
    if (form !== "itself" && callee === "Object.values") return trace(call, "held");

    const position = call.arguments?.indexOf(argument as ts.Expression) ?? 0;
    return firstOf(functionsBehind(call), ({ fn, isResolved }) => {
      const parameters = fn.parameters.filter(({ name }) => keyText(name) !== "this");
      const parameter = parameters[position] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
      const found = parameter && intoBinding(parameter.name, parameter.dotDotDotToken ? "held" : form);
      return found && (isResolved || typeMatchOf(project, call.expression, fn) !== "differs") ? found : undefined;
    });
  }

  function intoBinding(name: ts.BindingName, form: Form): Found {
    if (ts.isIdentifier(name)) return traceAll(readsOfBinding(name), form);
    return firstOf([...name.elements].filter(ts.isBindingElement), (element) => {
      if (form === "held") return ifExpectsFunction(intoBinding(element.name, "itself"));
      return form === `.${keyText(element.propertyName ?? element.name)}`
        ? intoBinding(element.name, "itself")
        : undefined;
    });
  }

  /** `[a, b].join()`, `[a, b].map(String)`, a loop over them, and `options.script`. */
  function outOfHolder(holder: ts.Node, form: Form): Found {
    const { parent } = holder;
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return traceAll(readsOfBinding(parent.initializer.declarations[0]?.name), "itself");
    if (!isAccess(parent) || parent.expression !== holder) return undefined;
    const call = callOf(parent);
    const key = accessedKey(parent);
    if (form === `.${key}`) return trace(parent, "itself");
    if (!call) return key === undefined || form === "held" ? ifExpectsFunction(trace(parent, "itself")) : undefined;
    if (calleeName(call) === "join") return asText(call);
    const [callback] = /^(map|flatMap|forEach)$/.test(calleeName(call) ?? "") ? call.arguments : [];
    if (callback && isGlobal(callback, "String")) return asText(call);
    return callback && isFunction(callback)
      ? traceAll(readsOfBinding(callback.parameters[0]?.name), "itself")
      : undefined;
  }

  const functionsNamed = memoize((name: string) =>
    mentionsOf(project, name).flatMap((mention) => functionDeclaredBy(mention) ?? []),
  );

  function functionsBehind(call: Invocation): { fn: FunctionNode; isResolved: boolean }[] {
    const callee = withoutWrappers(call.expression);
    const variable = ts.isIdentifier(callee) ? variableOf(callee) : undefined;
    const local = variable && firstOf(variable.declarations, functionDeclaredBy);
    if (local) return [{ fn: local, isResolved: true }];
    const imported = importBehind(callee)?.name;
    const name = imported && imported !== "default" ? imported : calleeName(call);
    return functionsNamed(name ?? "").map((fn) => ({ fn, isResolved: false }));
  }

  return (value) => trace(value, "itself");
}

const shipment = (at: ts.Node): Shipment => ({ at, takesAnything: false });

/** Where we do not know which part of an object is read, only a place that expects a function counts. */
const ifExpectsFunction = (found: Found): Found => (found?.takesAnything ? undefined : found);

/** Text that goes into an error or a log is not run. */
function asText(at: ts.Node): Found {
  const takesMessage = (call: Invocation): boolean =>
    (isAccess(call.expression) && isGlobal(call.expression.expression, "console")) ||
    !!calleeName(call)?.endsWith("Error");
  const isMessage = [...ancestorsInBody(at)].some(
    (node) => ts.isThrowStatement(node) || (ts.isCallOrNewExpression(node) && takesMessage(node)),
  );
  return isMessage && !ts.isFunctionLike(at) ? undefined : { at, takesAnything: true };
}

function isConcatenated({ parent }: ts.Node): boolean {
  if (ts.isTemplateSpan(parent)) {
    const template = parent.parent.parent;
    return !ts.isTaggedTemplateExpression(template) || TEXT_TAGS.has(dottedNameOf(template.tag) ?? "");
  }
  const operator = ts.isBinaryExpression(parent) ? parent.operatorToken.kind : undefined;
  return operator === ts.SyntaxKind.PlusToken || operator === ts.SyntaxKind.PlusEqualsToken;
}

/** For `this.script = …`, each `this.script` of the file. */
function readsOfTarget(target: ts.Expression): ts.Node[] {
  if (!isAccess(target)) return readsOfBinding(target);
  return occurrencesOf(accessedKey(target) ?? "", target.getSourceFile())
    .map(({ parent }) => parent)
    .filter((access) => access !== target && isAccess(access) && isSameName(access, target));
}

/** The function that a name declares; for a class, its constructor. */
function functionDeclaredBy(name: ts.Node): FunctionNode | undefined {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  if (ts.isClassLike(parent))
    return parent.members.filter(ts.isConstructorDeclaration).find(isFunction) as FunctionNode;
  const assigned = isPlainAssignment(parent.parent) && parent.parent.left === parent ? parent.parent.right : undefined;
  const value = assigned ?? (parent as ts.VariableDeclaration).initializer;
  const fn = value ? withoutWrappers(fixedValueOf(value) ?? value) : parent;
  return isFunction(fn) ? fn : undefined;
}
