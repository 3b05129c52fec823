// What the user should know of a migration, though it stopped nothing.
import { spawnSync } from "node:child_process";
import { posix } from "node:path";
import { resolverOf } from "../analysis/modules/resolve.js";
import type { MigrateOptions } from "../options.js";
import type { Package } from "../project/codebase.js";
import { append } from "../project/collections.js";
import { pathOnDisk } from "../project/components/script-paths.js";
import { dependenciesOf, installedFolder, packageNameOf } from "../project/configs/dependencies.js";
import { packageOf } from "../project/files/discover.js";
import { isInside, relativePath } from "../project/files/paths.js";
import type { Project } from "../project/project.js";
import { absentCodeIn } from "../surroundings/callers/absent-code.js";
import { signsIn } from "../surroundings/signs.js";
import type { RuntimeHome } from "../rewrite/imports/runtime-home.js";
import type { Rewrite } from "../rewrite/rewriter.js";
import { publishingWarnings } from "./publishing.js";

export function warningsFor(project: Project, { files }: Rewrite, { target }: MigrateOptions): string[] {
  const owners = new Set(files.flatMap(({ path }) => packageOf(project.codebase, path) ?? []));
  const byHome = new Map(
    files.flatMap(({ path, homes }) =>
      homes.map((home) => [home.status === "imported" ? packageOf(project.codebase, path) : home, { path, home }]),
    ),
  );
  return [
    ...new Set([
      ...absenceWarnings(project),
      ...files.flatMap(({ path }) => project.configAt(path).warnings),
      ...[...owners].flatMap((owner) => installWarning(project, owner) ?? []),
      ...(target === undefined ? targetSuggestion(project, [...owners]) : []),
      ...[...byHome.values()].flatMap(({ path, home }) => runtimeWarning(project, path, home) ?? []),
      ...[...importersOfCopies(files)].flatMap(([path, own]) => publishingWarnings(project.codebase, path, own)),
      ...[...byHome.values()].flatMap(({ home }) => (home.status === "written" && home.warning) || []),
    ]),
  ];
}

function importersOfCopies(files: Rewrite["files"]): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  for (const { path, homes } of files)
    for (const home of homes) if (home.status !== "imported") append(importers, home.path, pathOnDisk(path));
  return importers;
}

function absenceWarnings({ codebase }: Project): string[] {
  const overlaps = (folder: string): boolean =>
    codebase.paths.some((path) => isInside(folder, path) || isInside(path, folder));
  return absentCodeIn(codebase)
    .filter(({ reach }) => reach.some(overlaps))
    .map(
      ({ path, what, remedy }) =>
        `${relativePath(codebase.cwd, path)}, ${what}, may call any export around it. ${remedy} to have those calls rewritten too.`,
    );
}

function manifestName({ codebase }: Project, { root }: Package): string {
  return relativePath(codebase.cwd, `${root}/package.json`);
}

function targetSuggestion(project: Project, owners: readonly Package[]): string[] {
  const owner = owners.find((each) => "neverthrow" in dependenciesOf(each));
  const advice = `To use its Results, pass --target neverthrow, or set "target" in the configuration.`;
  return owner ? [`${manifestName(project, owner)} depends on neverthrow. ${advice}`] : [];
}

function installWarning(project: Project, owner: Package): string | undefined {
  const names = Object.keys(dependenciesOf(owner)).filter((name) => name !== "result-migrate");
  if (names.length === 0 || names.some((name) => installedFolder(owner.root, name))) return undefined;
  return `The dependencies of ${manifestName(project, owner)} are not installed. Without their types more sites are kept, and the type check sees less.`;
}

/** The migrated code must find its runtime on other machines too. */
function runtimeWarning(project: Project, path: string, home: RuntimeHome): string | undefined {
  const { codebase } = project;
  if (home.status === "written") {
    const isIgnored = spawnSync("git", ["check-ignore", "--quiet", home.path], { cwd: codebase.root }).status === 0;
    const name = relativePath(codebase.cwd, home.path);
    if (isIgnored) return `git ignores ${name}. Add it with git add --force.`;
    const isDeployedAlone =
      signsIn(project.codebase)
        .ofFile(path)
        .some(({ detail }) => /Lambda|template\.ya?ml/.test(detail)) && !isInside(posix.dirname(path), home.path);
    return isDeployedAlone
      ? `Handlers now import ${name}. Check that it is deployed with them, or choose its place with --runtime.`
      : undefined;
  }
  if (home.status !== "imported") return undefined;
  const owner = packageOf(codebase, path);
  const name = packageNameOf(home.specifier);
  const isIn = (list: string): boolean => Object.hasOwn(Object(owner?.manifest[list]) as object, name);
  if (owner && isIn("devDependencies") && !isIn("dependencies") && !isIn("peerDependencies")) {
    return `The migrated code imports ${name}. Unless it is bundled, move that to the dependencies of ${manifestName(project, owner)}.`;
  }
  return resolverOf(project)(home.specifier, path)
    ? undefined
    : `${home.specifier} cannot be resolved from ${relativePath(codebase.cwd, path)}.`;
}
