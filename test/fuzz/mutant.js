import { cpSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKOUT, readTree, writeTempProject, writeTree } from "../support/file-tree.js";

/** The ESLint plugin's bundle has a second copy of the analysis, which the command does not run. */
const isModule = (path) => path.endsWith(".js") && !path.includes("/eslint/");

/** Calls `use` with the `migrate` of a copy of the build in which the function `name` always gives `answer`. */
export async function withMutant({ name, answer }, use) {
  const head = new RegExp(`^(export )?function ${name}\\(.*\\) \\{$`, "m");
  const holders = [...readTree(CHECKOUT, "dist/src")].filter(([path, text]) => isModule(path) && head.test(text));
  if (holders.length !== 1) throw new Error(`The build has ${holders.length} functions called ${name}.`);
  const [[path, text]] = holders;

  const root = writeTempProject([]);
  // Vitest leaves what is in node_modules to Node, which loads it much faster.
  const copy = join(root, "node_modules/mutant");
  try {
    writeTree(copy, [["package.json", readFileSync(join(CHECKOUT, "package.json"), "utf8")]]);
    for (const folder of ["dist", "runtime"]) cpSync(join(CHECKOUT, folder), join(copy, folder), { recursive: true });
    symlinkSync(join(CHECKOUT, "node_modules"), join(copy, "node_modules"), "junction");
    writeTree(copy, [[path, text.replace(head, `$& return ${JSON.stringify(answer)};`)]]);
    const { migrate } = await import(pathToFileURL(join(copy, "dist/src/index.js")).href);
    return await use(migrate);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
