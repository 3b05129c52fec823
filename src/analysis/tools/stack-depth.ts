// Code that picks a frame of the stack by its depth. A wrapper and its closure would put two more frames in between.
import { ts } from "#ts-morph";
import { firstOf, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import {
  accessedKey,
  boundaryOf,
  calleeName,
  callOf,
  findAll,
  findOwn,
  isAccess,
  isAssignment,
  isFunction,
  isWritten,
  withoutWrappers,
  withWrappers,
} from "../syntax/nodes.js";
import { fixedValueOf, isReference, variableOf } from "../syntax/scopes.js";
import { dottedNameOf, isSameName } from "./dotted-names.js";
import { calleeMatcher } from "./origins.js";
import { typeMatchOf, readsOf, readsOfBinding, readsOfName } from "./reads.js";

/** How many callers we take a reader to see, where no number says. */
const USUAL_CALLERS = 3;
const MAX_CALLERS = 10;
const matchReader = calleeMatcher(({ stackReaders }) => stackReaders);
const READER_WORDS = FRAMEWORKS.flatMap(({ stackReaders, dependencies }) =>
  stackReaders ? (dependencies ?? stackReaders.flatMap(({ calls }) => calls)) : [],
);

interface Reading {
  /** Where the stack is taken. */
  readonly at: ts.Node;
  /** How many callers it sees above the function that this node is in. */
  readonly callers: number;
}

/** The place that reads the stack as far down as the frame that runs `root`. */
export function stackReaderWithin(project: Project, root: ts.Node): ts.Node | undefined {
  const readings = readingsOf(project);
  return readings.size === 0
    ? undefined
    : firstOf(
        findOwn(root, (node) => readings.has(node)),
        (node) => readings.get(node)?.at,
      );
}

/** Each expression that takes the stack, and each call that leads to one from few enough frames above it. */
const readingsOf = memoizeWeakly((project: Project): ReadonlyMap<ts.Node, Reading> => {
  const readings = new Map<ts.Node, Reading>();
  const pending = project.codebase.sources
    .filter(({ text }) => /\bstack\b|\.caller\b/.test(text) || READER_WORDS.some((word) => text.includes(word)))
    .flatMap(({ path }) => project.treeAt(path) ?? [])
    .flatMap((file) => readersIn(project, file))
    .map((reading): [ts.Node, Reading] => [reading.at, reading]);
  // The list grows while it is walked.
  for (const [node, { at, callers }] of pending) {
    if ((readings.get(node)?.callers ?? -1) >= callers) continue;
    readings.set(node, { at, callers });
    for (const call of callers > 0 ? callsOf(project, boundaryOf(node)) : [])
      pending.push([call, { at, callers: callers - 1 }]);
  }
  return readings;
});

function readersIn(project: Project, file: ts.SourceFile): Reading[] {
  const byLibrary = indexOf(file).calls.flatMap((at) => {
    const match = matchReader(project, at);
    const given = Math.max(0, ...findAll(at, ts.isNumericLiteral).map(({ text }) => Number(text)));
    return match ? [{ at, callers: indexInto(at) ?? match.callees.callers + given }] : [];
  });
  const byCaller = occurrencesOf("caller", file)
    .map(({ parent }) => parent)
    .filter((at) => isAccess(at) && isOwnFunction(at.expression))
    .map((at) => ({ at, callers: isAccess(at.parent) && accessedKey(at.parent) === "caller" ? 2 : 1 }));
  const byError = occurrencesOf("stack", file).flatMap(({ parent }) => stackReading(parent) ?? []);
  return [...byLibrary, ...byCaller, ...byError].map(({ at, callers }) => ({
    at,
    callers: Math.min(callers, MAX_CALLERS),
  }));
}

/** `arguments.callee`, or the name of the function around it. */
function isOwnFunction(node: ts.Expression): boolean {
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  return dottedNameOf(node) === "arguments.callee" || variable?.name.parent === boundaryOf(node);
}

/** For `error.stack` and `const { stack } = error`. */
function stackReading(at: ts.Node): Reading | undefined {
  const isDestructured = ts.isBindingElement(at) && ts.isVariableDeclaration(at.parent.parent);
  const holder = isDestructured
    ? at.parent.parent.initializer
    : isAccess(at) && !isWritten(at)
      ? at.expression
      : undefined;
  const source = holder && sourceOfStack(withoutWrappers(holder));
  if (!source) return undefined;
  const host = boundaryOf(at);
  const mentions = (name: string): boolean =>
    occurrencesOf(name, at.getSourceFile()).some((node) => boundaryOf(node) === host);
  const isFrames = mentions("prepareStackTrace");
  const indexes = (isDestructured ? readsOfBinding(at.name) : [at]).flatMap((read) => indexInto(read) ?? []);
  // As text, the stack has the message for its first line.
  const callers = indexes.length > 0 ? Math.max(...indexes) - (isFrames ? 0 : 1) : undefined;
  if (source === "caught") {
    // The top frames of an error from elsewhere are logged all the time, and are the same afterwards.
    const isMadeHere = findOwn(host, ts.isThrowStatement).length > 0 && (isFrames || (callers ?? 0) > 0);
    return isMadeHere ? { at, callers: callers ?? USUAL_CALLERS } : undefined;
  }
  const isPickedApart = isFrames || ["split", "match", "matchAll", "exec"].some(mentions);
  return isPickedApart ? { at, callers: Math.max(0, callers ?? USUAL_CALLERS) } : undefined;
}

function sourceOfStack(holder: ts.Expression): "made" | "caught" | undefined {
  const value = withoutWrappers(fixedValueOf(holder) ?? holder);
  if (ts.isCallOrNewExpression(value) && /Error$/.test(calleeName(value) ?? "")) return "made";
  const variable = isReference(holder) ? variableOf(holder) : undefined;
  if (variable && ts.isCatchClause(variable.scope)) return "caught";
  const isCaptured = findOwn(
    (boundaryOf(holder) as ts.FunctionDeclaration).body ?? holder.getSourceFile(),
    ts.isCallExpression,
  ).some((call) => calleeName(call) === "captureStackTrace" && isSameName(call.arguments[0], holder));
  return isCaptured ? "made" : undefined;
}

/** The deepest position that a chain such as `.split("\n").slice(1)[2]` picks by a number, followed through variables. */
function indexInto(value: ts.Node, skipped = 0, seen = new Set<ts.Node>()): number | undefined {
  const node = withWrappers(value);
  const { parent } = node;
  if (seen.has(node)) return undefined;
  seen.add(node);
  if (ts.isBinaryExpression(parent) && !isAssignment(parent)) return indexInto(parent, skipped, seen);
  if (ts.isVariableDeclaration(parent)) {
    if (ts.isArrayBindingPattern(parent.name)) return skipped + parent.name.elements.length - 1;
    const indexes = readsOfBinding(parent.name).flatMap((read) => indexInto(read, skipped, seen) ?? []);
    return indexes.length > 0 ? Math.max(...indexes) : undefined;
  }
  if (!isAccess(parent) || parent.expression !== node) return undefined;
  const call = callOf(parent);
  const [operand] = ts.isElementAccessExpression(parent) ? [parent.argumentExpression] : (call?.arguments ?? []);
  const literal = operand && (fixedValueOf(operand) ?? operand);
  const number = literal && ts.isNumericLiteral(literal) ? Number(literal.text) : undefined;
  const method = call && accessedKey(parent);
  if (!call || method === "at") return number === undefined ? undefined : skipped + number;
  if (method === "slice") return number === undefined ? undefined : indexInto(call, skipped + number, seen);
  return /^(split|trim|map|toString)$/.test(method ?? "") ? indexInto(call, skipped, seen) : undefined;
}

function callsOf(project: Project, host: ts.Node): ts.Node[] {
  const fn = ts.isConstructorDeclaration(host) ? host.parent : host;
  if (!isFunction(host)) return [];
  const { resolved, names } = readsOf(project, fn);
  const invocationOf = (read: ts.Node): ts.Node[] => {
    const callee = withWrappers(read);
    return ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee ? [callee.parent] : [];
  };
  const byName = names
    .flatMap(readsOfName(project))
    .filter((read) => invocationOf(read).length > 0 && typeMatchOf(project, read, fn) !== "differs");
  return [...resolved, ...byName].flatMap(invocationOf);
}
