// Checks with a compiler that is written in JavaScript: the project's, from 4.7 to 6, or the bundled one.
import { createRequire } from "node:module";
import type { ts } from "#ts-morph";
import { requireCached } from "../../project/programs/compile-cache.js";
import { programFor, type CompilerApi } from "./checked-programs.js";
import { IN_FULL, type CheckRequest, type Findings, type Position } from "./checker.js";
import { errorsWithin } from "./partial-check.js";

async function loadCompiler(folder: string | undefined): Promise<CompilerApi> {
  if (folder === undefined) {
    const [{ ts: api }, { createBundledHost }] = await Promise.all([
      import("#ts-morph"),
      import("../../project/programs/bundled-compiler.js"),
    ]);
    return { api, createHost: createBundledHost };
  }
  const api = requireCached(createRequire(import.meta.url).resolve(`${folder}/lib/typescript.js`)) as typeof ts;
  return { api, createHost: api.createCompilerHost };
}

export async function checkProgram(request: CheckRequest): Promise<Findings> {
  const compiler = await loadCompiler(request.compilerFolder);
  const { api } = compiler;
  const program = programFor(compiler, request);
  for (const path of request.expected) loadImports(api, program, path);
  const errors = [...request.ranges].flatMap(([path, ranges]) => {
    const file = program.getSourceFile(path);
    const found = file ? naming(path, () => errorsWithin(api, program, file, ranges)) : [];
    return found.map(({ start = 0, length = 0, code, messageText }) => ({
      path,
      start,
      length,
      code,
      message: api.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  });
  return { errors, types: request.names.map((name) => naming(name.path, () => typeAt(api, program, name))) };
}

/** Parses the deferred files that declare what a file imports by name. */
function loadImports(api: typeof ts, program: ts.Program, path: string): void {
  const checker = program.getTypeChecker();
  for (const { importClause } of program.getSourceFile(path)?.statements.filter(api.isImportDeclaration) ?? []) {
    const bindings = importClause?.namedBindings;
    for (const { name } of bindings && api.isNamedImports(bindings) ? bindings.elements : []) {
      const alias = checker.getSymbolAtLocation(name);
      if (alias) checker.getAliasedSymbol(alias);
    }
  }
}

function typeAt(api: typeof ts, program: ts.Program, { path, start }: Position): string | undefined {
  const innermost = (node: ts.Node): ts.Node | undefined =>
    node.pos <= start && start < node.end ? (api.forEachChild(node, innermost) ?? node) : undefined;
  const file = program.getSourceFile(path);
  const name = file && innermost(file);
  const checker = program.getTypeChecker();
  return name && checker.typeToString(checker.getTypeAtLocation(name), undefined, IN_FULL);
}

/** Puts the file's name into a failure of the compiler. */
function naming<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`${path}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
  }
}
