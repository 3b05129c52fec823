// The runtime as text, for copying into a project.
import { readFileSync } from "node:fs";
import { withJsDocTypes } from "./jsdoc-types.js";
import { MARK, PACKAGE_ROOT, type RuntimeName, type RuntimeSyntax } from "./runtime-source.js";

/** What the JSDoc types of migrated JavaScript refer to. */
const RESULT_TYPEDEF = `
/**
 * @template T, E
 * @typedef {(InstanceType<typeof OkResult> & { value: T }) | (InstanceType<typeof ErrResult> & { error: E })} Result
 */
`;

/** `isTyped` asks for JavaScript with all the types in JSDoc. */
export function runtimeText(name: RuntimeName, syntax: RuntimeSyntax, isTyped = false): string {
  const read = (path: string): string => readFileSync(PACKAGE_ROOT + path, "utf8");
  const source = read(`runtime/${name}.ts`);
  if (syntax === "typescript") return source;
  if (isTyped && syntax !== "declarations")
    return syntax === "commonjs" ? toCommonJs(withJsDocTypes(source)) : withJsDocTypes(source);
  const built = read(`dist/runtime/esm/${name}.${syntax === "declarations" ? "d.ts" : "js"}`);
  const marked = asWritten(built.startsWith(MARK) ? built : source.slice(0, source.indexOf("\n") + 1) + built);
  const typed = name === "core" && syntax !== "declarations" ? marked + RESULT_TYPEDEF : marked;
  return syntax === "commonjs" ? toCommonJs(typed) : typed;
}

/** Only a `lib` older than ES2015 needs the runtime's own declaration of Promise, and linters object to it. */
export function withoutPromiseDeclaration(text: string): string {
  return text.replace(/^\/\/.*\ndeclare const Promise: [^]*?^\};\n\n/m, "");
}

/** Some linters demand the directive in CommonJS, and others forbid it. The runtime works either way. */
export function withUseStrict(text: string): string {
  return text.replace("\n", '\n"use strict";\n');
}

/** The compiler doubles the indentation, drops blank lines and puts `catch` on a line of its own. */
function asWritten(built: string): string {
  return built
    .replace(/^(?: {4})+/gm, (margin) => margin.slice(margin.length / 2))
    .replace(/\}\n *catch/g, "} catch")
    .replace(/^(\};?|import .*)\n(?=\S)/gm, "$&\n");
}

function toCommonJs(text: string): string {
  const names = Array.from(text.matchAll(/^export (?:async )?(?:function|const|class) (\w+)/gm), ([, name]) => name);
  const body = text.replace(/^import (\{.*\}) from (".*");$/gm, "const $1 = require($2);").replace(/^export /gm, "");
  return `${body}\nmodule.exports = { ${names.join(", ")} };\n`;
}
