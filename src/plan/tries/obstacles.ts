// What keeps a try block from becoming a closure.
import { ts } from "#ts-morph";
import { mayEnterStore } from "../../analysis/tools/async-context.js";
import { awaitRewriterAt, macroWithin } from "../../analysis/tools/compilers.js";
import { callsHook, usesReact } from "../../analysis/tools/hooks.js";
import { stackReaderWithin } from "../../analysis/tools/stack-depth.js";
import { isImportOrRequire } from "../../analysis/modules/computed-imports.js";
import { globalsNamed } from "../../analysis/modules/module-syntax.js";
import { awaits, exitsWithoutAwait } from "../../analysis/syntax/awaits.js";
import {
  canComplete,
  catchersOf,
  fallsInto,
  isAfterUsing,
  isBeforeFinally,
  isDeadCode,
  jumpsOutOf,
  targetOf,
} from "../../analysis/syntax/flow.js";
import {
  accessedKey,
  ancestorsInBody,
  contains,
  directivesOf,
  findOwn,
  functionOf,
  isAccess,
  keyText,
  withoutWrappers,
  type TryCatch,
} from "../../analysis/syntax/nodes.js";
import { isGlobal, lookUp, referencesTo, variableOf, varNamesIn } from "../../analysis/syntax/scopes.js";
import type { Project } from "../../project/project.js";
import { boundNames } from "../../project/programs/bound-names.js";
import { keep, type Kept } from "../kept.js";
import { isNested } from "./shape.js";
import { isStreamCallback } from "./timing/streams.js";

export function tryObstacle(project: Project, statement: TryCatch): Kept | undefined {
  const block = statement.tryBlock;
  if (findOwn(block, ts.isYieldExpression).length > 0) return keep("yield");
  if (findOwn(block, namesModule).length > 0) return keep("optional-import");
  const byTool = toolObstacle(project, statement);
  if (byTool) return byTool;
  if (ts.isLabeledStatement(statement.parent)) return keep("jumps", "The statement has a label.");
  if (!canComplete(block) && jumpsOutOf(block).length === 0) return keep("never-succeeds");
  // The checker narrows nothing there, so no Result could be told apart.
  if (isDeadCode(statement)) return keep("unreachable", "No path leads to it.");
  const bound = scopeBond(statement);
  if (bound) return keep("scope-bound", bound);
  if (!awaits(block)) return undefined;
  if (mayEnterStore(project, block)) return keep("async-context");
  return isStreamCallback(project, functionOf(statement)) ? keep("stream-callback") : undefined;
}

function namesModule(node: ts.Node): boolean {
  if (isImportOrRequire(node)) return true;
  // `require` may also be a variable, made by `createRequire`.
  const callee = ts.isCallExpression(node) ? withoutWrappers(node.expression) : node;
  return (
    callee !== node && isAccess(callee) && accessedKey(callee) === "resolve" && keyText(callee.expression) === "require"
  );
}

function toolObstacle(project: Project, statement: TryCatch): Kept | undefined {
  if (callsHook(statement.tryBlock) && usesReact(project, statement.getSourceFile())) return keep("react");
  const rewriter = awaits(statement.tryBlock) && awaitRewriterAt(project, statement);
  if (rewriter)
    return keep("read-by-compiler", `${rewriter} rewrites each await here, and would miss one in a closure.`);
  const compiler = macroWithin(project, statement);
  if (compiler) return keep("read-by-compiler", `Code or a variable in it is read where it stands by ${compiler}.`);
  const reader = stackReaderWithin(project, statement);
  return (
    reader &&
    keep("stack-depth", `A closure would add frames to the stack that ${project.placeOf(reader)} reads by depth.`)
  );
}

function scopeBond(statement: TryCatch): string | undefined {
  const block = statement.tryBlock;
  const calls = findOwn(statement, ts.isCallExpression);
  if (calls.some((call) => call.expression.kind === ts.SyntaxKind.SuperKeyword && contains(block, call)))
    return "The block calls super().";
  if (calls.some((call) => isGlobal(call.expression, "eval"))) return "The statement calls eval, which sees its scope.";
  if (directivesOf(block).length > 0) return "The block starts with a string, which in a closure would be a directive.";
  if (ts.findAncestor(statement, ts.isWithStatement)) return "The statement is inside `with`.";

  const isInLoop = [...ancestorsInBody(statement)].some((node) => ts.isIterationStatement(node, false));
  const outliving = varNamesIn(block).find((name) => {
    const variable = variableOf(name);
    // In a loop, each pass would get a variable of its own.
    return (
      !variable ||
      isInLoop ||
      [...variable.declarations, ...referencesTo(variable)].some((use) => !contains(block, use))
    );
  });
  if (outliving) return `The var ${outliving.text} outlives the block.`;
  const caught = statement.catchClause.variableDeclaration;
  const redeclared =
    caught &&
    varNamesIn(statement.catchClause).find(({ text }) => boundNames(caught.name).some((name) => name.text === text));
  if (redeclared) return `The catch variable ${redeclared.text} is declared again with var.`;

  // Outside strict mode, a function in a block is also seen after that block.
  const hoisted = findOwn(block, ts.isFunctionDeclaration).find(({ name }) => {
    const outer = name && lookUp(name.text, statement);
    return name && (outer !== undefined || globalsNamed(name.text, block.getSourceFile()).length > 0);
  });
  return hoisted && `The function ${hoisted.name?.text} may be used outside the block.`;
}

/**
 * `await until(…)` always suspends. That shows where the block could finish without suspending and more code follows.
 * `stays` tells the try statements inside it that are kept.
 */
export function delaysCode(project: Project, statement: TryCatch, stays: (inner: TryCatch) => boolean): boolean {
  if (!awaits(statement.tryBlock)) return false;
  const { fallsThrough, jumps } = exitsWithoutAwait(statement.tryBlock, stays);
  if (!fallsThrough && jumps.length === 0) return false;
  if (!functionOf(statement) || isNested(project, statement) || isBeforeFinally(statement.tryBlock)) return true;
  const isCleanedUp = isAfterUsing(statement) || [...ancestorsInBody(statement)].some(ts.isForOfStatement);
  return isCleanedUp || (fallsThrough && !fallsInto(statement)) || jumps.some((jump) => targetOf(jump) !== undefined);
}

/** An outer block that is kept for its ways out must keep them as they are, or a second run would judge it anew. */
export function keptWithOuter(statement: TryCatch, reasonOf: (outer: TryCatch) => Kept | undefined): Kept | undefined {
  const isHeld = catchersOf(statement).some(
    (outer) =>
      isKeptForItsWaysOut(reasonOf(outer)) && jumpsOutOf(outer.tryBlock).some((jump) => contains(statement, jump)),
  );
  return isHeld ? keep("jumps", "It jumps out of a try block that is kept for its ways out.") : undefined;
}

export function isKeptForItsWaysOut(kept: Kept | undefined): boolean {
  return kept?.reason === "jumps" || kept?.reason === "unawaited-promise";
}
