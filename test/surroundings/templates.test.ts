import { expect, test } from "vitest";
import { findOutsideSigns } from "../../src/surroundings/signs.js";
import { codebaseOf, type Files } from "./project.js";

const VIEW = "<b>{{ cart.total() }}</b>";

function mentionsTotal(options: string, head: string, files: Files, dependency = "@angular/core"): boolean {
  const codebase = codebaseOf({
    "package.json": { dependencies: { [dependency]: "1" } },
    "src/view.ts": `${head}\n@Component(${options})\nexport class View {}`,
    ...files,
  });
  return findOutsideSigns(codebase).mentionOfMember("total") !== undefined;
}

test.each<[string, string, Files]>([
  ["{ template }", `const template = "${VIEW}";`, {}],
  ["options", `const options = { "template": "${VIEW}" };`, {}],
  [`{ template: "{{ cart.to" + "tal() }}" }`, "", {}],
  [
    "{ template: `<p>${ROW}</p>` }",
    `import { ROW } from "./all";`,
    { "src/all.ts": `export * from "./row";`, "src/row.ts": `export const ROW = "${VIEW}";` },
  ],
  ["{ template: views.row }", `import * as views from "./row";`, { "src/row.ts": `export const row = "${VIEW}";` }],
  ["{ template: Views.row() }", `class Views { static row() { return "${VIEW}"; } }`, {}],
  ["{ template }", `import template from "./row.txt?raw";`, { "src/row.txt": VIEW }],
  [`{ templateUrl: "chart.svg" }`, "", { "src/chart.svg": VIEW }],
  ["{ templateUrl: URL }", `const URL = "../views/row.tpl";`, { "views/row.tpl": VIEW }],
  ["{ templateUrl: urlOf(View) }", "", { "src/chart.svg": VIEW }],
  [`{ host: { "[class]": "{ empty: cart.total() === 0 }" } }`, "", {}],
  ["{ host: { ...HOST } }", `const HOST = { "(click)": "total()" };`, {}],
  ["{}", `class Base { @HostListener("click", ["cart.total()"]) log() {} }`, {}],
])("@Component(%s) after `%s` calls the method", (options, head, files) => {
  expect(mentionsTotal(options, head, files)).toBe(true);
});

test.each<[string, string, Files]>([
  ["{}", `// template: "${VIEW}"`, {}],
  [`{ templateUrl: "./a.svg" }`, "", { "src/a.svg": "<svg/>", "src/b.svg": VIEW }],
  [`{ host: { class: "cart.total" } }`, "", {}],
])("@Component(%s) after `%s` does not", (options, head, files) => {
  expect(mentionsTotal(options, head, files)).toBe(false);
});

test("a template that is joined from many lines", () => {
  expect(mentionsTotal(`{ template: ${'"<br>" + '.repeat(900)}"${VIEW}" }`, "", {})).toBe(true);
});

test("without a compiler of templates, the code behind the key is not searched", () => {
  const head = `function pick() { log("asked"); return "cart.total"; }`;
  expect(mentionsTotal("{ template: pick() }", head, {}, "nodemailer")).toBe(false);
});
