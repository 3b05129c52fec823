import type { ts } from "#ts-morph";
import { indexOf } from "../analysis/syntax/file-index.js";
import { askConverter } from "./converter/client.js";
import { typedRule } from "./typed-rule.js";

const knownPrograms = new WeakSet<ts.Program>();

export const preferResult = typedRule(
  {
    type: "suggestion",
    docs: { description: "Prefer a Result to a try/catch, where it does the same", recommended: false },
    fixable: "code",
    messages: {
      convertible: "This try/catch could be converted to a Result.",
      needsCommand: "This try/catch could be converted to a Result. No fix can do it alone: run result-migrate.",
      cannotRun: "{{cause}}",
    },
  },
  ({ context, program, file }) => {
    if (indexOf(file).tries.length === 0) return;
    const { sourceCode, filename: path, cwd } = context;
    const response = askConverter({ path, text: sourceCode.text, cwd, isNewProgram: !knownPrograms.has(program) });
    knownPrograms.add(program);
    if ("failure" in response) throw new Error(response.failure);
    if ("refusal" in response)
      return context.report({ loc: { line: 1, column: 0 }, messageId: "cannotRun", data: { cause: response.refusal } });

    for (const { start, kind, fix = null, cause = "" } of response.findings) {
      const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(start + "try".length) };
      context.report({ loc, messageId: kind, data: { cause }, fix: () => fix });
    }
  },
);
