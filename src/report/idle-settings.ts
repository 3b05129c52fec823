// Globs and names in the settings that match nothing. A typo there converts what the user meant to protect.
import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import picomatch from "picomatch";
import { thrownBy, throwSitesIn } from "../analysis/syntax/throw-sites.js";
import { thrownTypesOf } from "../analysis/types/error-types.js";
import type { MigrateOptions } from "../options.js";
import { mayHoldSites } from "../plan/planner.js";
import type { Codebase } from "../project/codebase.js";
import { lazy } from "../project/collections.js";
import { entriesOf } from "../project/files/folders.js";
import { globMatcher } from "../project/files/ignore-rules.js";
import { foldersUpFrom, isInside, toPosix } from "../project/files/paths.js";
import type { Project } from "../project/project.js";

export function idleSettingWarnings(project: Project, options: MigrateOptions): string[] {
  const { codebase } = project;
  const matchesFile = globTest(codebase);
  const isMentioned = (name: string): boolean => {
    const word = new RegExp(`(?<![\\w$])${name.replace(/[^\w]/g, "\\$&")}(?![\\w$])`);
    return [...codebase.sources, ...codebase.unread].some(({ text }) => text.includes(name) && word.test(text));
  };
  // A library's base class need not be written anywhere in the project.
  const thrown = lazy(() => thrownClassNames(project));
  const isClass = (name: string): boolean => isMentioned(name) || thrown().has(name);

  const warn = (key: keyof MigrateOptions, matches: (value: string) => boolean, what: string): string[] =>
    ((options[key] ?? []) as readonly string[])
      .filter((value) => !matches(value))
      .map((value) => `"${key}" has ${value}, which matches no ${what}.`);
  return [
    ...warn("ignore", matchesFile, "file"),
    ...warn("boundaries", matchesFile, "file"),
    ...warn("bugs", isClass, "class in the project"),
    ...warn("shipped", isMentioned, "name in the project"),
    ...warn("decorators", isMentioned, "name in the project"),
  ];
}

function globTest({ cwd, root, sources, unread, otherFiles }: Codebase): (glob: string) => boolean {
  const files = lazy(() => [...otherFiles, ...[...sources, ...unread].map(({ path }) => path)]);
  const folders = lazy(() => {
    const above = [...new Set(files().map(posix.dirname))].flatMap(foldersUpFrom);
    return new Set(above.filter((folder) => isInside(root, folder)));
  });
  // With the folders that are never entered, such as `dist`.
  const entries = lazy(() => [...folders()].flatMap(entriesOf));
  return (glob) => {
    const base = toPosix(resolve(cwd, picomatch.scan(glob).base));
    const leadsOutOfSight = existsSync(base) && !folders().has(base) && !isInside(base, root);
    const matches = globMatcher([glob], cwd);
    return leadsOutOfSight || entries().some(matches);
  };
}

function thrownClassNames(project: Project): Set<string> {
  const files = project.codebase.sources.filter(mayHoldSites).flatMap(({ path }) => project.treeAt(path) ?? []);
  const lineages = files.flatMap(throwSitesIn).flatMap((site) => thrownTypesOf(project, thrownBy(site)));
  return new Set(lineages.flat().map(({ name }) => name));
}
