// What the rules share: the way from ESLint's tree to the program that typescript-eslint has built.
import type { AST, Rule } from "eslint";
import { ts } from "#ts-morph";
import { runtimeNameOf } from "../project/programs/runtime-source.js";

export interface TypedFile {
  readonly context: Rule.RuleContext;
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
  locationOf(node: ts.Node): AST.SourceLocation;
}

interface ParserServices {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: unknown): ts.Node | undefined };
  readonly tsNodeToESTreeNodeMap?: { get(node: ts.Node): { loc: AST.SourceLocation } | undefined };
}

const SETUP_MESSAGES = {
  noTypes:
    "This rule needs type information. Parse the file with typescript-eslint and `parserOptions.projectService`, or turn the rule off for it.",
  otherCompiler:
    "typescript-eslint uses another version of TypeScript than the {{version}} that result-migrate finds. Install one version for both.",
};

export function typedRule(meta: Rule.RuleMetaData, check: (typed: TypedFile) => void): Rule.RuleModule {
  return {
    meta: { schema: [], ...meta, messages: { ...meta.messages, ...SETUP_MESSAGES } },
    create: (context) => ({
      Program(root) {
        const services = (context.sourceCode.parserServices ?? {}) as ParserServices;
        const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = services;
        const loc = { line: 1, column: 0 };
        if (!program) return context.report({ loc, messageId: "noTypes" });
        const file = esTreeNodeToTSNodeMap?.get(root)?.getSourceFile() ?? program.getSourceFile(context.filename);
        // A component with no script.
        if (!file) return;
        if (!isOfOurCompiler(file, program))
          return context.report({ loc, messageId: "otherCompiler", data: { version: ts.version } });
        if (runtimeNameOf(file.text)) return;

        const at = (offset: number): AST.SourceLocation["start"] =>
          context.sourceCode.getLocFromIndex(Math.min(offset, context.sourceCode.text.length));
        const locationOf = (node: ts.Node): AST.SourceLocation =>
          tsNodeToESTreeNodeMap?.get(node)?.loc ?? { start: at(node.getStart()), end: at(node.end) };
        check({ context, program, file, locationOf });
      },
    }),
  };
}

/** Making the checker also gives each node its parent. */
function isOfOurCompiler(file: ts.SourceFile, program: ts.Program): boolean {
  const { flags } = program.getTypeChecker().getStringType();
  return flags === ts.TypeFlags.String && file.kind === ts.SyntaxKind.SourceFile;
}
