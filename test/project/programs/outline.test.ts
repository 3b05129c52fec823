import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { outlineOf } from "../../../src/project/programs/outline.js";
import { CHECKOUT } from "../temp-project.js";

/** What the compiler's own parser finds of a file's ties to others. */
function tiesOf(text: string) {
  const file = ts.createSourceFile("a.d.ts", text, ts.ScriptTarget.Latest);
  const imports: string[] = [];
  const visit = (node: ts.Node) => {
    if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier)
      imports.push(`import ${node.moduleSpecifier.getText(file)}`);
    if (ts.isExternalModuleReference(node)) imports.push(`require ${node.expression.getText(file)}`);
    if (ts.isImportTypeNode(node)) imports.push(`type ${node.argument.getText(file)}`);
    ts.forEachChild(node, visit);
  };
  visit(file);
  const references = [file.referencedFiles, file.typeReferenceDirectives, file.libReferenceDirectives];
  return { imports, references: references.flat().map((each) => each.fileName), isModule: ts.isExternalModule(file) };
}

test.each([
  [
    "each kind of import",
    `import a from "a"; import "b"; export * from 'c'; import d = require("d"); type E = import("e").E;`,
  ],
  ["imports in comments", `// import "a"\n/* from "b" */ export {}; /** import("c") */`],
  ["imports in strings", `export type A = 'import "a"' | "// from 'b'" | \`import("c") \${string}\`; import "d";`],
  ["a comment inside an import", `import /* "a" */ b from // "c"\n "d";`],
  ["members that are called `from` or `require`", `export interface A { from: "a"; require(b: "b"): void }`],
  [
    "references",
    `/* a */\n/// <reference types="node" />\n/// <reference lib="dom" />\nexport {};\n/// <reference path="b" />`,
  ],
  ["Windows' line ends", `/// <reference types="node" />\r\n// "a\r\nimport "b";\r\n`],
])("an outline has the ties of a file with %s", (_, text) => {
  expect(tiesOf(outlineOf(text)!)).toEqual(tiesOf(text));
});

test.each([
  ["is a script", "declare const a: import('a').A; declare namespace B { export const b: 1 }"],
  ["declares globals", "export {}; declare /* ! */ global { var a: 1 }"],
  ["augments a module", 'export {}; declare module "a" { interface A {} }'],
  ["is a global too", "export as namespace A; export const a: 1;"],
  ["chooses how an import is resolved", 'import type { A } from "a" with { "resolution-mode": "import" };'],
  ["has a quote in a template", 'export type A = `${"`"}`; import "a";'],
  ["has a string with no end", 'export type A = "a;\nimport "b";'],
  ["has a brace too many", "export interface A {}}"],
])("there is none of a file that %s", (_, text) => {
  expect(outlineOf(text)).toBeUndefined();
});

test("the outlines of published declarations have their ties", () => {
  const texts = ["rxjs/dist/types", "@nestjs/common", "vitest/dist", "undici-types"].flatMap((name) => {
    const folder = join(CHECKOUT, "node_modules", name);
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".d.ts"));
    return paths.map((path) => readFileSync(join(folder, path), "utf8"));
  });
  const outlined = texts.filter(outlineOf);
  expect(outlined.length).toBeGreaterThan(0.9 * texts.length);
  expect(outlined.map((text) => tiesOf(outlineOf(text)!))).toEqual(outlined.map(tiesOf));
});
