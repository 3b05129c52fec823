// Files that cannot take an import of the runtime, for the way in which they are loaded.
import { posix } from "node:path";
import type { ts } from "#ts-morph";
import { moduleKindOf } from "../../analysis/module-kind.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { declaredRange, installedFolder, installedVersion } from "../../project/configs/dependencies.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { keep, type Kept } from "../kept.js";
import { textUseOf } from "./text-imports.js";
import { isCommonJsToNode, mayImportTypeScriptFiles, strippedRunOf } from "./type-stripping.js";

export function loadingObstacle(project: Project, file: ts.SourceFile): Kept | undefined {
  return obstaclesIn(project)(file);
}

const obstaclesIn = memoizeWeakly((project: Project) =>
  memoize((file: ts.SourceFile): Kept | undefined => {
    if (moduleKindOf(project, file) === "script") return keep("classic-script");
    const place = textUseOf(project, file);
    if (place) return keep("read-as-text", `${place} takes the file as text, which a rewrite would change.`);
    return strippingObstacle(project, file) ?? astroObstacle(project, file);
  }),
);

function strippingObstacle(project: Project, file: ts.SourceFile): Kept | undefined {
  const run = strippedRunOf(project, file);
  if (!run) return undefined;
  const nameOf = (path = ""): string => relativePath(project.codebase.cwd, path);
  const config = project.configAt(file.fileName);
  const start = run.evidence
    ? `Node.js runs the file by stripping its types (${nameOf(run.evidence)})`
    : "No build is seen to compile the file, so Node.js may run it by stripping its types";
  if (isCommonJsToNode(project, file))
    return keep("type-stripping", `${start}. It is CommonJS, which an import would break.`);
  // `erasableSyntaxOnly` is there for Node's sake, so it settles a doubt.
  return (run.evidence || config.options.erasableSyntaxOnly) && !mayImportTypeScriptFiles(config)
    ? keep("type-stripping", `${start}. An import must then end in .ts, which ${nameOf(config.path)} does not allow.`)
    : undefined;
}

function astroObstacle(project: Project, file: ts.SourceFile): Kept | undefined {
  if (!project.sourceOf(file)?.script?.blocks.some(({ isInExpression }) => isInExpression)) return undefined;
  const folder = installedFolder(posix.dirname(file.fileName), "astro");
  const version = (folder && installedVersion(folder)) ?? declaredRange(project.codebase, file.fileName, "astro");
  return version === undefined || Number(/\d+/.exec(version)?.[0]) >= 5
    ? undefined
    : keep("in-markup", "Before Astro 5, a script inside an expression goes to the browser as it is written.");
}
