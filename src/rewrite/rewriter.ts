import type { ts } from "#ts-morph";
import { isTypeScript } from "../analysis/syntax/nodes.js";
import type { MigrateOptions } from "../options.js";
import { classEditsIn, marksIn, newClassesIn, type FunctionPlan, type Plan } from "../plan/plan.js";
import type { FileChange } from "../project/codebase.js";
import { groupBy, lazy, memoizeWeakly } from "../project/collections.js";
import type { Project } from "../project/project.js";
import { markClass } from "./errors/marks.js";
import { appendNewClasses, filesForNewClasses, useNewClasses } from "./errors/new-classes.js";
import { wrapCaughtCalls } from "./functions/caught-calls.js";
import { rewriteEnclosingExpressions } from "./functions/enclosing-expressions.js";
import { annotate, rewriteBodilessSignature } from "./functions/family-signatures.js";
import { hoistCalls } from "./functions/early-returns.js";
import { rewriteRethrow } from "./functions/rethrows.js";
import { unwrapCalls } from "./functions/unwraps.js";
import { rewriteDocComment } from "./functions/doc-comments.js";
import { RewriteFailure, type Replacement } from "./text/editor.js";
import { errorTypesOf, type ErrorTypes } from "./functions/error-union.js";
import type { FileContext } from "./file-context.js";
import { rewriteExits } from "./functions/exits.js";
import { Imports } from "./imports/imports.js";
import { Layout } from "./text/layout.js";
import { breakLongLines } from "./text/long-lines.js";
import { ResultNames } from "./names.js";
import { runtimeHomes, type RuntimeHome } from "./imports/runtime-home.js";
import { rewriteSignature, widenSignature } from "./functions/signatures.js";
import { styleOf } from "./text/style.js";
import { targetNamed } from "./target.js";
import { rewriteTry } from "./tries/tries.js";
import { restoreDeclarations, restoreNarrowing } from "./tries/restored-types.js";
import type { Script } from "../project/components/scripts.js";
import type { Signature } from "../model/uses/slots.js";

export interface RewrittenFile extends FileChange {
  readonly file: ts.SourceFile;
  /** Set for a module of a component, whose path and texts are not those on disk. */
  readonly script: Script | undefined;
  /** Its try/catch statements, functions, signatures and calls that are in the plan. */
  readonly nodes: readonly ts.Node[];
  readonly replacements: readonly Replacement[];
  readonly homes: readonly RuntimeHome[];
  /** `after`, with the lines broken that the edits made too long. */
  readonly fitted: () => string;
}

export interface Rewrite {
  readonly files: readonly RewrittenFile[];
  /** The new files that hold error classes. */
  readonly added: readonly FileChange[];
  /** The files in which one of these happened are left out. */
  readonly failures: readonly RewriteFailure[];
}

/** `isWanted` leaves the other files out. */
export type Rewriter = (plan: Plan, isWanted?: (file: ts.SourceFile) => boolean) => Rewrite;

/** `onRender` gets each file's new text at once, while the others are still to come. */
export function createRewriter(
  project: Project,
  options: Pick<MigrateOptions, "target" | "runtime">,
  onRender: (path: string, text: string) => void,
): Rewriter {
  const target = targetNamed(options.target);
  const homeOf = runtimeHomes(project, target, options.runtime);
  const latest = new Map<ts.SourceFile, { fingerprint: string; rewritten: RewrittenFile }>();

  const rewrite = (
    plan: Plan,
    errorTypes: ErrorTypes,
    file: ts.SourceFile,
    nodes: readonly ts.Node[],
  ): RewrittenFile => {
    const fingerprint = nodes.map((node) => fingerprintOf(plan, errorTypes, node)).join();
    const known = latest.get(file);
    if (known?.fingerprint === fingerprint) return known.rewritten;
    const style = styleOf(project.codebase, file);
    const imports = new Imports(project, file, target, homeOf);
    const tools = {
      imports,
      layout: new Layout(file, style),
      names: new ResultNames(),
      absorbed: new Set<ts.Node>(),
    };
    const { text, replacements } = rewriteFile({ project, plan, target, errorTypes, file, ...tools }, nodes);
    onRender(file.fileName, text);
    const rewritten = {
      path: file.fileName,
      before: file.text,
      after: text,
      file,
      script: project.sourceOf(file)?.script,
      nodes,
      replacements,
      homes: [...imports.homes],
      fitted: lazy(() => breakLongLines(file.fileName, file.text, text, style)),
    };
    latest.set(file, { fingerprint, rewritten });
    return rewritten;
  };

  return (plan, isWanted = () => true) => {
    const errorTypes = errorTypesOf(project, plan);
    const nodes = [
      ...plan.tries.keys(),
      ...plan.functions.keys(),
      ...plan.calls.keys(),
      ...plan.rethrows.keys(),
      ...signaturesIn(plan).keys(),
      ...classEditsIn(plan),
    ];
    const files: RewrittenFile[] = [];
    const failures: RewriteFailure[] = [];
    for (const [file, own] of groupBy(nodes, (node) => node.getSourceFile())) {
      if (!isWanted(file)) continue;
      // Asked for now, since what is wrong with the user's choice of runtime is no failure of one site.
      homeOf(file);
      try {
        files.push(
          rewrite(
            plan,
            errorTypes,
            file,
            own.sort((a, b) => a.pos - b.pos),
          ),
        );
      } catch (error) {
        const owners =
          error instanceof RewriteFailure
            ? [error.owner]
            : own.filter((node) => !plan.rethrows.has(node)).map((node) => plan.calls.get(node)?.callee ?? node);
        failures.push(
          ...(owners.length > 0 ? owners : own.flatMap((node) => plan.rethrows.get(node)?.attempt ?? [])).map(
            (owner) => new RewriteFailure(owner, error),
          ),
        );
      }
    }
    const added = filesForNewClasses(project, plan);
    return { files: files.filter(({ before, after }) => after !== before), added, failures };
  };
}

/** The signatures without a body, each with the first member of its family. */
const signaturesIn = memoizeWeakly(({ functions }: Plan): ReadonlyMap<ts.Node, FunctionPlan> => {
  const firsts = [...functions.values()].filter(({ fn, family }) => fn === family[0]);
  return new Map(firsts.flatMap((member) => member.kin?.signatures.map((each) => [each, member] as const) ?? []));
});

/** All that a concession can change about the rewrite of a node. A file with the same fingerprints is not rendered again. */
function fingerprintOf(plan: Plan, errorTypes: ErrorTypes, node: ts.Node): string {
  const { tries, functions, calls, rethrows } = plan;
  const [attempt, converted, use, rethrow] = [
    tries.get(node),
    functions.get(node) ?? signaturesIn(plan).get(node),
    calls.get(node),
    rethrows.get(node),
  ];
  const isSpelled = converted && (converted.fn.type || converted.kin || !isTypeScript(node));
  const classifier =
    rethrow?.kind === "exhausted" && rethrow.handler.fn && errorTypes(rethrow.handler.fn, rethrow.callees);
  const errors =
    rethrow?.kind === "split" ? [rethrow.classes] : classifier || (isSpelled ? errorTypes(converted.fn) : []);
  return [
    node.pos,
    node.end,
    attempt?.aids.size,
    attempt?.call,
    attempt?.filter?.rest,
    attempt?.filter?.cut?.kind,
    attempt?.filter?.only.kind === "classes" && attempt.filter.only.names,
    converted?.throws.length,
    converted?.leaks.map(({ call, origin }) => `${call.pos}:${origin.pos}`),
    converted?.newClasses.size,
    converted?.kin?.annotations.size,
    marksIn(plan).has(node) && marksIn(plan).size,
    node === node.getSourceFile().endOfFileToken && newClassesIn(plan).map(({ name }) => name),
    use?.catches?.map(({ type }) => type.name),
    use?.kind,
    use?.outcome.pos,
    ...errors.flat().map(({ name }) => name),
  ].join(" ");
}

/** From the inside out, since the later of two edits of one range goes around the earlier. */
function rewriteFile(context: FileContext, nodes: readonly ts.Node[]): { text: string; replacements: Replacement[] } {
  const { plan, layout, imports } = context;
  const tries = nodes.flatMap((node) => plan.tries.get(node) ?? []);
  const functions = nodes.flatMap((node) => plan.functions.get(node) ?? []);
  const calls = nodes.flatMap((node) => plan.calls.get(node) ?? []);

  restoreNarrowing(context, tries);
  for (const each of functions) useNewClasses(context, each);
  wrapCaughtCalls(context, calls);
  rewriteEnclosingExpressions(context, calls);
  unwrapCalls(context, calls);
  const addChecks = hoistCalls(context, calls);
  const merged = new Set(tries.map((each) => rewriteTry(context, each)));
  restoreDeclarations(context, tries, merged);
  for (const node of nodes) {
    const rethrow = plan.rethrows.get(node);
    if (rethrow) rewriteRethrow(context, node as ts.ThrowStatement, rethrow);
  }
  for (const { fn } of functions.filter(({ isWidened }) => isWidened)) widenSignature(context, fn);
  for (const each of functions.filter(({ isWidened }) => !isWidened)) {
    rewriteDocComment(context, each);
    rewriteSignature(context, each.fn);
    annotate(context, each);
    rewriteExits(context, each);
  }
  for (const node of nodes) {
    const member = signaturesIn(plan).get(node);
    if (member) rewriteBodilessSignature(context, node as Signature, member);
  }
  for (const node of nodes) {
    if (marksIn(plan).has(node)) markClass(context, node as ts.ClassDeclaration);
    if (node === context.file.endOfFileToken) appendNewClasses(context);
  }
  addChecks();
  layout.addBraces();
  return layout.editor.finish(() => imports.render(nodes[0]?.getStart() ?? 0));
}
