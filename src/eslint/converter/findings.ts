// `--only try` for one file.
import { ts } from "#ts-morph";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { isFunction } from "../../analysis/syntax/nodes.js";
import type { Engine } from "../../check/engine.js";
import { settle } from "../../check/settle.js";
import { Concessions } from "../../plan/plan.js";
import { mayHoldSites } from "../../plan/planner.js";
import { keep } from "../../plan/kept.js";
import { changesOf } from "../../rewrite/changes.js";
import type { Finding, Fix } from "./messages.js";

/** Each fix renders the whole file. Later passes of `--fix` reach the rest. */
const MAX_FIXES = 50;

export async function findingsIn(engine: Engine, file: ts.SourceFile): Promise<Finding[]> {
  const { project, planner, rewriter } = engine;
  const everyTry = project.codebase.sources
    .filter(mayHoldSites)
    .flatMap(({ path }) => project.treeAt(path) ?? [])
    .flatMap((tree) => indexOf(tree).tries);
  const selecting = (isWanted: (node: ts.Node) => boolean, from?: Concessions): Concessions => {
    const concessions = new Concessions(from);
    for (const node of everyTry) if (!isWanted(node)) concessions.kept.set(node, keep("not-selected"));
    return concessions;
  };
  const concessions = selecting((node) => node.getSourceFile() === file);
  const { plan } = await settle(engine, concessions);

  const converted = [...plan.tries.keys()].map((statement, index): Finding => {
    const start = statement.getStart();
    if (index >= MAX_FIXES) return { start, kind: "convertible" };
    const alone = rewriter(planner(selecting((node) => node === statement, concessions)));
    const after = changesOf(alone).length === 1 ? alone.files[0]?.fitted() : undefined;
    return after === undefined
      ? { start, kind: "needsCommand" }
      : { start, kind: "convertible", fix: fixFor(statement, after) };
  });
  const failed = indexOf(file).tries.flatMap((statement): Finding[] => {
    const kept = plan.sites.get(statement);
    return kept?.reason === "internal-error"
      ? [{ start: statement.getStart(), kind: "cannotRun", cause: kept.message }]
      : [];
  });
  return [...converted, ...failed];
}

/** It spans the function, so that ESLint applies one fix there in a pass: two could pick the same name for a Result. */
function fixFor(statement: ts.Node, after: string): Fix {
  const { text: before } = statement.getSourceFile();
  const scope = ts.findAncestor(statement, (node) => isFunction(node) || ts.isSourceFile(node))!;
  let [head, tail] = [0, 0];
  while (head < scope.pos && before[head] === after[head]) head++;
  while (tail < before.length - scope.end && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { range: [head, before.length - tail], text: after.slice(head, after.length - tail) };
}
