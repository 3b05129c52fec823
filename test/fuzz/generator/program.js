import { statements } from "./blocks.js";
import { call } from "./calls.js";
import { writeConcurrent } from "./concurrent.js";
import { declareFunction } from "./declarations.js";
import { declareErrorClass } from "./error-classes.js";
import { writeHandOver } from "./hand-overs/program.js";
import { EXPRESSION_KINDS, STATEMENT_KINDS } from "./kinds.js";
import { Layout } from "./layout.js";
import { ModuleFile } from "./module-file.js";
import { choose, Scope } from "./scope.js";

/**
 * The program that a tree stands for: its `sources` by name, and any files `installed` for it alone, by path. `main`
 * hands its functions to the world to be traced.
 */
export function writeProgram(tree, flavour, programName) {
  if (tree.kind === "hand-over") return writeHandOver(tree, flavour, programName);
  const write = tree.kind === "concurrent" ? writeConcurrent : writeFunctions;
  return { sources: write(tree, flavour, programName), installed: new Map() };
}

function writeFunctions({ kind, picks, parts: [functions, startUp] }, { isTyped, isCommonJs }, programName) {
  const layout = new Layout(picks, isTyped);
  const isApplication = kind === "application";
  const kinds = { statementKinds: STATEMENT_KINDS, expressionKinds: EXPRESSION_KINDS };
  const program = { layout, isCommonJs, isApplication, programName, callees: [], errorClasses: [], ...kinds };
  const files = [];
  const endsFile = (node) => node.picks[4] % 3 === 2;

  function openFile(index, pick) {
    const name = functions.slice(index).some(endsFile) ? `part${functions[index].id}` : "main";
    const file = new ModuleFile(name, program, pick);
    files.push(file);
    const moduleScope = new Scope({ file, owner: { result: "none", contextReads: [] } });
    if (index < functions.length) {
      // State that a callee can change behind its caller's back.
      file.add("shared", () => layout.statement("let shared = 0"));
      moduleScope.declare("shared", "number", { isMutable: true });
    }
    return moduleScope;
  }

  /** They go into the first file, a file of their own, or some into each. */
  function declareErrorClasses(first, [arrangement, ...classPicks]) {
    const count = choose(arrangement, [1, 2, 2, 2, 3, 4]);
    const apart = choose(arrangement >> 3, [0, 0, count, count, 1]);
    const home = new ModuleFile("errors", program, 0);
    if (apart > 0) files.unshift(home);
    for (const [index, pick] of classPicks.slice(0, count).entries()) {
      program.errorClasses.push(declareErrorClass(index < apart ? home : first, program.errorClasses, pick));
    }
  }

  let scope = openFile(0, picks[6]);
  if (isApplication) declareErrorClasses(scope.file, picks.slice(8));
  for (const [index, node] of functions.entries()) {
    program.callees.unshift(declareFunction(scope, node));
    if (endsFile(node)) scope = openFile(index + 1, node.picks[5]);
  }
  // Each call from the world is an unwrap, and too many make a conversion not worth it.
  const alsoTraced = isApplication && picks[7] % 5 !== 4 ? 0 : picks[7];
  const traces = program.callees
    .filter(({ isCalled }, index) => !isCalled || (alsoTraced >> index) % 2 === 1)
    .map((callee) => layout.statement(`trace((n) => ${call(scope, callee, "n", 0)})`));
  // Last, since they may throw.
  const startUpLines = startUp.length > 0 ? [layout.statement("const n = Math.abs(1)")] : [];
  scope.declare("n", "number");
  startUpLines.push(...statements(scope, startUp));
  scope.file.add(undefined, () => [...traces, ...startUpLines].join("\n"));

  const extension = isTyped ? "ts" : "js";
  const texts = files.flatMap((file) => Object.entries(file.texts()));
  return Object.fromEntries(texts.map(([name, text]) => [`${name}.${extension}`, text]));
}
