// Builds runtime/ into dist/runtime/esm and dist/runtime/cjs, or into the folder given as the argument.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const destination = resolve(process.argv[2] ?? join(root, "dist/runtime"));

/** Compiles the runtime as ES modules, and returns each output's text by its relative path. */
function compile() {
  const { config } = ts.readConfigFile(join(root, "runtime/tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, join(root, "runtime"));
  const program = ts.createProgram(fileNames, options);
  const outputs = new Map();
  const emitted = program.emit(undefined, (path, text) => outputs.set(relative(options.outDir, path), text));
  const diagnostics = [...ts.getPreEmitDiagnostics(program), ...emitted.diagnostics];
  if (diagnostics.length > 0) {
    console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
    process.exit(1);
  }
  return outputs;
}

function toCommonJs(text) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2020 };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}

/** Node reads the module kind, and bundlers read `sideEffects`, from the nearest package.json. */
function manifest(type) {
  return `${JSON.stringify({ type, sideEffects: false }, null, 2)}\n`;
}

const files = new Map([
  ["esm/package.json", manifest("module")],
  ["cjs/package.json", manifest("commonjs")],
]);
for (const [path, text] of compile()) {
  files.set(join("esm", path), text);
  files.set(join("cjs", path), path.endsWith(".js") ? toCommonJs(text) : text);
}

for (const format of ["esm", "cjs"]) rmSync(join(destination, format), { recursive: true, force: true });
for (const [path, text] of files) {
  mkdirSync(dirname(join(destination, path)), { recursive: true });
  writeFileSync(join(destination, path), text);
}
