// Ways to a function that lead through a component: its template, and what it exports.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { handOversIn } from "../../project/components/hand-overs.js";
import { packageOf } from "../../project/files/discover.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { lexicalNames, variableOf, varNamesIn } from "../syntax/scopes.js";
import { signsIn } from "../../surroundings/signs.js";
import type { Obstacle } from "../obstacle.js";

/** Options API methods, `getStaticPaths` and the like. Imports of components are not followed. */
export function componentExportEscape(project: Project, file: ts.SourceFile): Obstacle | undefined {
  return project.sourceOf(file)?.script && { reason: "template", detail: "is exported by a component" };
}

/** An escape at a variable that a template uses is told as that, since the analysis only saw the template's stand-in. */
export function inTermsOfTemplate(project: Project, escape: Obstacle): Obstacle {
  const { at } = escape;
  const mentions = at && project.sourceOf(at)?.script?.mentions;
  if (!mentions || !ts.isIdentifier(at)) return escape;
  const mention = ts.isSourceFile(variableOf(at)?.scope ?? at.getSourceFile()) ? mentions.get(at.text) : undefined;
  if (!mention) return escape;
  const place = `${relativePath(project.codebase.cwd, mention.path)}:${mention.line()}`;
  return { reason: "template", detail: `${mention.detail}, as \`${at.text}\` (${place})` };
}

/** The packages that have an entry point among the sources. */
const librariesOf = memoizeWeakly(({ codebase }: Project) => {
  const entries = codebase.sources.filter(({ path }) =>
    signsIn(codebase)
      .ofFile(path)
      .some(({ reason }) => reason === "public-api"),
  );
  return new Set(entries.map(({ path }) => packageOf(codebase, path)));
});

/** The variables of a component whose objects go where any of their methods may be called. */
export function handedOverBy(
  project: Project,
  file: ts.SourceFile,
): { names: readonly string[]; obstacle: Obstacle }[] {
  const { script, isTest } = project.sourceOf(file) ?? {};
  if (!script || isTest) return [];
  const { path, placeAt } = script.component;
  const name = relativePath(project.codebase.cwd, path);
  const declared = file.statements.flatMap((statement) => [...lexicalNames(statement), ...varNamesIn(statement)]);
  const all = declared.map(({ text }) => text);
  const byTemplate = handOversIn(script).map(({ names = all, detail, pos }) => ({
    names,
    obstacle: {
      reason: "dynamic-call",
      detail: `belongs to an object that ${detail} (${name}:${placeAt(pos).line})`,
    } as const,
  }));
  // Events, slots and `provide` lead to the users of a library.
  if (!librariesOf(project).has(packageOf(project.codebase, path))) return byTemplate;
  const detail = `belongs to an object that ${name} may hand to the users of its package`;
  return [...byTemplate, { names: all, obstacle: { reason: "public-api", detail } }];
}
