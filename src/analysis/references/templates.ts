// Ways to a function that lead through a component: its template, and what it exports.
import { ts } from "#ts-morph";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { variableOf } from "../syntax/scopes.js";
import type { Escape } from "./escape.js";

/** Options API methods, `getStaticPaths` and the like. Imports of components are not followed. */
export function componentExportEscape(project: Project, file: ts.SourceFile): Escape | undefined {
  return project.sourceOf(file)?.script && { reason: "template", detail: "is exported by a component" };
}

/** An escape at a variable that a template uses is told as that, since the analysis only saw the template's stand-in. */
export function inTermsOfTemplate(project: Project, escape: Escape): Escape {
  const { at } = escape;
  const mentions = at && project.sourceOf(at)?.script?.mentions;
  if (!mentions || !ts.isIdentifier(at)) return escape;
  const mention = ts.isSourceFile(variableOf(at)?.scope ?? at.getSourceFile()) ? mentions.get(at.text) : undefined;
  if (!mention) return escape;
  const place = `${relativePath(project.codebase.cwd, mention.path)}:${mention.line()}`;
  return { reason: "template", detail: `${mention.detail}, as \`${at.text}\` (${place})` };
}
