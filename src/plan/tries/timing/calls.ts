// What a call does, as far as another task can tell.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../../analysis/modules/mentions.js";
import {
  hasModifier,
  isFunction,
  isWritten,
  withoutWrappers,
  withWrappers,
  type FunctionNode,
} from "../../../analysis/syntax/nodes.js";
import { globalNameOf } from "../../../analysis/syntax/scopes.js";
import { thrownTypesOf } from "../../../analysis/types/error-types.js";
import { declarationsAt, fixedFunctionOf, isStandard } from "../../../analysis/types/reliance.js";
import { hasThen, isLoose, typeOf } from "../../../analysis/types/values.js";
import type { Project } from "../../../project/project.js";

type Call = ts.CallExpression | ts.NewExpression;

/** Below this many calls, code counts as unknown. That also ends a recursion. */
export const MAX_CALL_DEPTH = 3;

/** All that is known of a function whose code is not followed. */
export interface Summary {
  /** The values that it looks into, changes or calls. It uses no other state. */
  readonly operands: readonly ts.Expression[];
  /** It gives a primitive or a new object. */
  readonly givesFresh?: boolean;
  /** It throws for some values of the right type, as a parser does. */
  readonly mayFail?: boolean;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const SHALLOW_FUNCTIONS = words("Array.isArray Boolean Date.now performance.now Promise.reject Promise.resolve");
const TOTAL_FUNCTIONS = words(`AbortController Array.from Date Map Number Number.isFinite Number.isInteger Number.isNaN
  Number.parseInt Object.entries Object.keys Object.values Set String WeakMap WeakSet isFinite isNaN parseFloat parseInt`);
const PARTIAL_FUNCTIONS = words(`BigInt JSON.parse JSON.stringify RegExp URL atob btoa decodeURI decodeURIComponent
  encodeURI encodeURIComponent structuredClone`);

/** The standard interfaces whose methods use only their receiver and their arguments. */
const DATA_TYPES = words(
  "Array Date Map Math Number ReadonlyArray ReadonlyMap ReadonlySet RegExp Set String WeakMap WeakSet",
);
/** These store or compare an argument, and do not look into it. */
const SHALLOW_METHODS = words("add delete get has includes indexOf push set unshift");
const PARTIAL_METHODS = words("normalize reduce reduceRight repeat toISOString");

const LOG_LEVELS = words("debug error fatal info log trace verbose warn");

/** Undefined for a call that may do anything. */
export function summaryOf(project: Project, call: Call): Summary | undefined {
  const given = (call.arguments ?? []).map(withoutWrappers);
  const name = globalNameOf(call.expression) ?? "";
  if (SHALLOW_FUNCTIONS.has(name) || makesError(project, call)) return { operands: [], givesFresh: true };
  if (TOTAL_FUNCTIONS.has(name) || PARTIAL_FUNCTIONS.has(name))
    return { operands: given, givesFresh: true, mayFail: PARTIAL_FUNCTIONS.has(name) };
  if (isLogCall(project, call) || isTypeGuard(project, call) || startsInputOrOutput(project, call))
    return { operands: given };

  const callee = withoutWrappers(call.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const owners = declarationsAt(project, callee).map((method) =>
    isStandard(method) && ts.isInterfaceDeclaration(method.parent) ? method.parent.name.text : "",
  );
  if (owners.length === 0 || !owners.every((owner) => DATA_TYPES.has(owner))) return undefined;
  const receiver = owners[0] === "Math" ? [] : [callee.expression];
  return {
    operands: SHALLOW_METHODS.has(callee.name.text) ? receiver : [...receiver, ...given],
    givesFresh: owners[0] === "String",
    mayFail: PARTIAL_METHODS.has(callee.name.text),
  };
}

/** `new NotFound(…)`. An error's constructor is trusted only to fill it in. */
export function makesError(project: Project, call: Call): boolean {
  if (!ts.isNewExpression(call)) return false;
  if (ts.isThrowStatement(withWrappers(call).parent)) return true;
  return thrownTypesOf(project, call).every((lineage) =>
    lineage.some(({ name, declaration }) => name === "Error" && !declaration),
  );
}

/** `console`, or a value whose type has a method for each usual level. */
export function isLogger(project: Project, value: ts.Expression): boolean {
  if (globalNameOf(value) === "console") return true;
  const type = typeOf(project, value).getNonNullableType();
  return ["debug", "warn", "error"].every((level) => type.getProperty(level));
}

/** A logger's method, or a library's function that is declared as `console.log` is: it takes anything, and gives nothing. */
function isLogCall(project: Project, call: Call): boolean {
  const callee = withoutWrappers(call.expression);
  if (ts.isPropertyAccessExpression(callee))
    return LOG_LEVELS.has(callee.name.text) && isLogger(project, callee.expression);
  const { parameters: [first] = [], type } = libraryFunctionOf(project, call) ?? {};
  const takesAnything =
    !!first?.dotDotDotToken &&
    !!first.type &&
    ts.isArrayTypeNode(first.type) &&
    isLoose(project.checkerOf(call).getTypeFromTypeNode(first.type.elementType));
  return takesAnything && type?.kind === ts.SyntaxKind.VoidKeyword;
}

/** A library's `isTimeout(error)`. */
function isTypeGuard(project: Project, call: Call): boolean {
  return declarationsAt(project, call).some((each) => {
    const { type } = each as ts.SignatureDeclaration;
    return (
      !project.sourceOf(each) &&
      !!type &&
      ts.isTypePredicateNode(type) &&
      !type.assertsModifier &&
      ts.isIdentifier(type.parameterName)
    );
  });
}

/** `readFile(path)`, `fetch(url)`: the work is done later in any case. */
function startsInputOrOutput(project: Project, call: Call): boolean {
  return !!libraryFunctionOf(project, call) && hasThen(typeOf(project, call));
}

/** A function, and not a method, that is declared outside the project. */
function libraryFunctionOf(project: Project, call: Call): ts.FunctionDeclaration | undefined {
  const [declaration] = declarationsAt(project, call);
  const isOutside = !!declaration && ts.isFunctionDeclaration(declaration) && !project.sourceOf(declaration);
  return isOutside ? declaration : undefined;
}

/** The one function of the project that a call can reach. */
export function onlyCalleeOf(project: Project, call: Call): FunctionNode | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const callee = withoutWrappers(call.expression);
  if (!ts.isPropertyAccessExpression(callee)) return fixedFunctionOf(project, callee);
  const [method, ...others] = declarationsAt(project, callee);
  if (!method || others.length > 0 || !ts.isMethodDeclaration(method) || !isFunction(method)) return undefined;
  if (!project.sourceOf(method) || ts.getDecorators(method)) return undefined;
  const isFinal = hasModifier(method, ts.SyntaxKind.StaticKeyword) || hasModifier(method, ts.SyntaxKind.PrivateKeyword);
  const mayStandIn = ({ parent }: ts.Node): boolean =>
    isWritten(parent) ||
    (!isFinal && parent !== method && (ts.isClassElement(parent) || ts.isObjectLiteralElement(parent)));
  return mentionsOf(project, callee.name.text).some(mayStandIn) ? undefined : method;
}
