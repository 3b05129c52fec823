// A function that returns a Result may call one that keeps throwing. The classes that it names are caught at the call.
import { ts } from "#ts-morph";
import { awaits } from "../../analysis/syntax/awaits.js";
import { hasLineDirective } from "../../analysis/syntax/comments.js";
import { catchersOf, isBeforeFinally } from "../../analysis/syntax/flow.js";
import {
  findAll,
  isAsync,
  isFunction,
  isPlainAssignment,
  withWrappers,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { stackReaderWithin } from "../../analysis/tools/stack-depth.js";
import { declarationFixesFor } from "../../analysis/types/closure-types.js";
import { keyOf, type Lineage, type TypeName } from "../../analysis/types/error-types.js";
import { hasThen, typeOf } from "../../analysis/types/values.js";
import { calleesOf } from "../../model/failures/callees.js";
import { edgesOf, failuresThrough, type Edge } from "../../model/failures/failures.js";
import type { Project } from "../../project/project.js";
import { describeCall } from "../functions/call-uses.js";
import type { Setting } from "../functions/setting.js";
import type { Call, Plan } from "../plan.js";
import { classValueAt, type ClassValue } from "./class-imports.js";

/** A longer list would hide the call. */
const MAX_CLASSES = 3;

export interface Catch extends ClassValue {
  readonly error: Lineage;
}

/** The calls in converted functions that could be wrapped, if there is a place for their check. */
export function catchesIn(setting: Setting, { functions, calls }: Pick<Plan, "functions" | "calls">): Call[] {
  const { facts, concessions } = setting;
  const { project } = facts;
  const edges = [...functions.values()].flatMap(({ fn, isWidened }) => (isWidened ? [] : edgesOf(project, fn)));
  return edges.flatMap((edge): Call[] => {
    const { call, callee } = edge;
    if (!callee || !ts.isCallExpression(call) || calls.has(call) || catchersOf(call).length > 0) return [];
    if (calleesOf(project, call).length > 1) return [];
    // Taking back such a call is done by taking back its callee.
    if (concessions.kept.has(callee) || concessions.unwrapped.has(call)) return [];
    const described = describeCall(project, call, callee);
    const catches = standsAlone(described.outcome) ? classesToCatch(setting, edge) : [];
    if (catches.length === 0 || catches.length > MAX_CLASSES || facts.returnsResult(callee)) return [];
    return canWrap(project, call, callee) ? [{ ...described, catches }] : [];
  });
}

/** Whether a value is all that its statement computes. A wrapper in the middle of a chain or a choice reads badly. */
function standsAlone(value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  if (ts.isPrefixUnaryExpression(parent)) return ts.isIfStatement(parent.parent);
  if (isPlainAssignment(parent)) return ts.isExpressionStatement(parent.parent);
  return ts.isStatement(parent) || ts.isVariableDeclaration(parent) || ts.isArrowFunction(parent);
}

/** Each error's own class, or else its nearest base that can be had. A built-in one would also take in bugs. */
function classesToCatch({ facts }: Setting, edge: Edge): Catch[] {
  const found = new Map<unknown, Catch>();
  const tried = new Map<unknown, ClassValue | undefined>();
  const valueOf = (type: TypeName): ClassValue | undefined => {
    if (!tried.has(keyOf(type))) tried.set(keyOf(type), classValueAt(facts.project, type, edge.call));
    return tried.get(keyOf(type));
  };
  for (const { error, origin, channel } of failuresThrough(facts.project, edge)) {
    const index = channel !== "err" && facts.isFailure(origin) ? error.findIndex(valueOf) : -1;
    const value = index < 0 ? undefined : valueOf(error[index] as TypeName);
    if (value) found.set(keyOf(value.type), { ...value, error: error.slice(index) });
  }
  return [...found.values()]
    .filter(({ error }) => !error.slice(1).some((base) => found.has(keyOf(base))))
    .sort((a, b) => (a.type.name < b.type.name ? -1 : 1));
}

/** Whether the call does and means the same in a closure of its own. */
function canWrap(project: Project, call: ts.CallExpression, callee: FunctionNode): boolean {
  // A callback's failures are not the callee's, and its code would move one level in.
  if (call.arguments.some((argument) => findAll(argument, isFunction).length > 0) || awaits(call)) return false;
  // `until` would put off a clean-up that follows at once on a failure in the arguments.
  if (isAsync(callee) ? isBeforeFinally(call) : hasThen(typeOf(project, call))) return false;
  const checker = project.checkerOf(call);
  const signature = checker.getResolvedSignature(call);
  const narrows =
    !signature ||
    checker.getTypePredicateOfSignature(signature) ||
    signature.getReturnType().flags & ts.TypeFlags.Never;
  return (
    !narrows &&
    !hasLineDirective(ts.findAncestor(call, ts.isStatement) ?? call) &&
    !stackReaderWithin(project, call) &&
    declarationFixesFor(project, [call]).length === 0
  );
}
