// Spells a relative import like the project's others.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { isInModulePackage, moduleKindOf } from "../../analysis/module-kind.js";
import { specifiersIn } from "../../analysis/modules/module-graph.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import type { Project } from "../../project/project.js";
import { isForDeno } from "../../project/configs/deno.js";

type Ending = "none" | "js" | "ts";

export function specifierOf(project: Project, importer: ts.SourceFile, path: string): string {
  const relative = posix.relative(posix.dirname(importer.fileName), path);
  const [, stem, kind = "", extension = ""] =
    /^(.*?)(?:\.d)?\.([cm]?)([jt]sx?)$/s.exec(relative.startsWith("../") ? relative : `./${relative}`) ?? [];
  const ending = endingFor(project, importer);
  if (ending === "none" && kind === "") return `${stem}`;
  return `${stem}.${kind}${ending === "ts" ? extension : "js"}`;
}

function endingFor(project: Project, file: ts.SourceFile): Ending {
  const path = file.fileName;
  const config = project.configAt(path);
  const own = endingOf(specifiersIn(file).map(({ text }) => text));
  if (own !== "none" && isForDeno(project.codebase, path, file.text)) return "ts";
  const usual = own ?? usualEndings(project)(config);
  const isNodeModule =
    moduleKindOf(project, file) === "esm" && (/\.m[jt]s$/.test(path) || isInModulePackage(project, path));
  if (!isTypeScript(file))
    return isNodeModule && own !== "none" ? "js" : (usual ?? (moduleKindOf(project, file) === "esm" ? "js" : "none"));
  const { module = ts.ModuleKind.None, allowImportingTsExtensions, rewriteRelativeImportExtensions } = config.options;
  const needsEnding = isNodeModule && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  if (usual !== undefined && !(usual === "none" && needsEnding)) return usual;
  if (rewriteRelativeImportExtensions ?? (allowImportingTsExtensions && needsEnding)) return "ts";
  return isNodeModule ? "js" : "none";
}

const usualEndings = memoizeWeakly((project: Project) =>
  memoize((config: Config) => {
    const texts = [...config.files].slice(0, 200).map((path) => project.sourceAt(path)?.text ?? "");
    return endingOf(
      texts.flatMap((text) =>
        Array.from(text.matchAll(/(?:from |require\()["'](\.[^"'\n]*)/g), ([, specifier = ""]) => specifier),
      ),
    );
  }),
);

function endingOf(specifiers: readonly string[]): Ending | undefined {
  const votes = { none: 0, js: 0, ts: 0 };
  for (const specifier of specifiers.filter((text) => text.startsWith("."))) {
    if (/\.jsx?$/.test(specifier)) votes.js++;
    else if (/\.[cm]?tsx?$/.test(specifier)) votes.ts++;
    else if (!/\.([cm]js|json|s?css|svg|png|vue|svelte|astro)$/.test(specifier)) votes.none++;
  }
  const most = Math.max(...Object.values(votes));
  return most === 0 ? undefined : (["ts", "js", "none"] as const).find((ending) => votes[ending] === most);
}
