// Declares the classes of `--name-errors`, and throws them.
import { existsSync } from "node:fs";
import type { ts } from "#ts-morph";
import { moduleKindOf } from "../../analysis/module-kind.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { newClassesIn, type FunctionPlan, type Plan } from "../../plan/plan.js";
import { builtInAt, canShareClasses, type NewClass } from "../../plan/signatures/new-classes.js";
import type { FileChange } from "../../project/codebase.js";
import { groupBy, memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import type { Project } from "../../project/project.js";
import type { FileContext } from "../file-context.js";
import { folderFor } from "../imports/runtime-place.js";
import { lineEndAt } from "../text/editor.js";
import { styleOf } from "../text/style.js";
import { brand } from "./marks.js";

const RIVAL_ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".jsx", ".mjs", ".cjs", ".json"];

/** The new files of a run, each with a file whose errors it holds. */
const newFilesOf = memoizeWeakly<Project, Map<string, ts.SourceFile>>(() => new Map());

export function pathOfClass(project: Project, { home, thrower }: NewClass): string {
  if (home) return home.fileName;
  const files = newFilesOf(project);
  const [known] = [...files].find(([, file]) => canShareClasses(project, file, thrower)) ?? [];
  if (known) return known;
  const { codebase } = project;
  const folder = folderFor(project, packageOf(codebase, thrower.fileName)?.root ?? codebase.root, thrower);
  const ending = /\.[cm][jt]s$/.exec(thrower.fileName)?.[0] ?? (isTypeScript(thrower) ? ".ts" : ".js");
  const isTaken = (stem: string): boolean =>
    RIVAL_ENDINGS.some((rival) => files.has(`${folder}/${stem}${rival}`) || existsSync(`${folder}/${stem}${rival}`));
  let stem = "errors";
  for (let count = 1; isTaken(stem); count++) stem = `named-errors${count > 1 ? `-${count}` : ""}`;
  files.set(`${folder}/${stem}${ending}`, thrower);
  return `${folder}/${stem}${ending}`;
}

// throw new Error("User not found")  →  return Err(new UserNotFoundError("User not found"))
export function useNewClasses({ project, layout, imports, file }: FileContext, { fn, newClasses }: FunctionPlan): void {
  for (const [site, made] of newClasses) {
    if (occurrencesOf(made.name, file).length === 0) imports.addValue(made.name, { path: pathOfClass(project, made) });
    layout.editor.rename(builtInAt(site) as ts.Identifier, fn, made.name);
  }
}

export function appendNewClasses({ project, plan, layout, file }: FileContext): void {
  const classes = newClassesIn(plan).filter(({ home }) => home === file);
  const last = file.statements.at(-1) as ts.Statement;
  // An edit cannot be empty, so it takes in the file's last line break, or else its last statement.
  const pos = file.text.trimEnd().length;
  const range = { pos: pos < file.end ? pos : Math.min(last.getStart(), pos - 1), end: file.end };
  layout.editor.replace(
    range,
    file.endOfFileToken,
    () => `${layout.editor.text(range).trimEnd()}\n\n${declarationsOf(project, file, classes)}`,
  );
}

export function filesForNewClasses(project: Project, plan: Plan): FileChange[] {
  const homeless = newClassesIn(plan).filter(({ home }) => !home);
  return [...groupBy(homeless, (made) => pathOfClass(project, made))].map(([path, classes]) => {
    const { thrower } = classes[0] as NewClass;
    const heading = isTypeScript(thrower)
      ? "// Each `errorBrand` exists only in the types, and tells its class from the others.\n\n"
      : "";
    const after = (heading + declarationsOf(project, thrower, classes)).replaceAll("\n", lineEndAt(thrower.text, 0));
    return { path, before: undefined, after };
  });
}

/** In the language and the style of `model`. */
function declarationsOf(project: Project, model: ts.SourceFile, classes: readonly NewClass[]): string {
  const style = styleOf(project.codebase, model);
  const body = isTypeScript(model) ? `{\n${style.indent}${brand(style)}\n}` : "{}";
  const declarations = classes.map(({ name, base }) => {
    const declaration = `class ${name} extends ${base} ${body}`;
    return moduleKindOf(project, model) === "esm"
      ? `export ${declaration}`
      : `exports.${name} = ${declaration}${style.semicolon}`;
  });
  return `${declarations.join("\n\n")}\n`;
}
