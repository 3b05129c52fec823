import { statements } from "./blocks.js";
import { call } from "./calls.js";
import { declareFunction } from "./declarations.js";
import { Layout } from "./layout.js";
import { ModuleFile } from "./module-file.js";
import { Scope } from "./scope.js";
import { STATEMENTS } from "./statements.js";

/** The files of the program that a tree stands for, by name. `main` hands its functions to the world to be traced. */
export function writeProgram({ picks, parts: [functions, startUp] }, { isTyped, isCommonJs }, programName) {
  const layout = new Layout(picks, isTyped);
  const program = { layout, isCommonJs, programName, callees: [], statementKinds: STATEMENTS };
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

  let scope = openFile(0, picks[6]);
  for (const [index, node] of functions.entries()) {
    program.callees.unshift(declareFunction(scope, node));
    if (endsFile(node)) scope = openFile(index + 1, node.picks[5]);
  }
  const traces = program.callees
    .filter(({ isCalled }, index) => !isCalled || (picks[7] >> index) % 2 === 1)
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
