// Turns a migration into the files of a series for `git am`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Engine } from "../../check/engine.js";
import type { FileChange } from "../../project/codebase.js";
import { askGit, repositoryOf } from "../../project/files/git.js";
import { childPath, relativePath } from "../../project/files/paths.js";
import { decode } from "../../project/files/text.js";
import type { Replacement } from "../../project/files/write.js";
import { MigrateError } from "../../project/migrate-error.js";
import { describeError } from "../../project/system-error.js";
import { formatPatch } from "../diff.js";
import type { PatchFile } from "../report.js";
import { count } from "../wording.js";
import { codeOwnersIn } from "./code-owners.js";
import { formatMail, isOwnMail } from "./mail.js";
import { messageOf } from "./message.js";
import { splitIntoSteps } from "./series.js";
import { storedForms } from "./stored-form.js";
import type { Whole } from "./trees.js";

const DEFAULT_LINES = 400;

/** The text of each patch that an earlier run left in `folder`. Refuses any other, which `*.patch` would apply too. */
export function earlierPatchesIn(folder: string, cwd: string): Map<string, string> {
  const patches = new Map<string, Buffer>();
  try {
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => /\.patch$/i.test(name)) : [];
    for (const path of names.map((name) => childPath(folder, name))) patches.set(path, readFileSync(path));
  } catch (error) {
    throw new MigrateError(`Cannot write patches to ${relativePath(cwd, folder)}: ${describeError(error)}.`);
  }
  const [foreign] = [...patches].find(([, bytes]) => !isOwnMail(bytes)) ?? [];
  if (foreign !== undefined) {
    throw new MigrateError(
      `${relativePath(cwd, foreign)} is not from result-migrate, or was edited. Move it, or give --patches another folder.`,
    );
  }
  return new Map([...patches].map(([path, bytes]) => [path, decode(bytes)]));
}

/** The new series replaces the earlier one. */
export async function buildPatches(
  engine: Engine,
  whole: Whole,
  folder: string,
  limit = DEFAULT_LINES,
): Promise<{ patches: PatchFile[]; files: Replacement[]; warnings: string[] }> {
  const { cwd, root } = engine.project.codebase;
  const top = repositoryOf(cwd) ?? root;
  refuseOtherRepositories(whole.changes, top, cwd);
  const uncommitted = uncommittedIn(top);
  const asStored = storedForms(whole.changes, top, uncommitted);
  const ownersOf = codeOwnersIn(top);
  const steps = await splitIntoSteps(engine, whole, limit, ownersOf);
  const author = authorIn(top);

  const texts = new Map<string, string>();
  const patches = steps.map((step, index): PatchFile => {
    const owners = [...new Set(step.changes.flatMap(({ path }) => ownersOf(path)))].sort();
    const message = messageOf(step, top, owners);
    const words = message.subject.replace(/ to Results$/, "").match(/[a-z\d]+/gi) ?? [];
    const number = String(index + 1).padStart(Math.max(4, String(steps.length).length), "0");
    const path = childPath(folder, `${number}-${words.join("-").toLowerCase().slice(0, 60)}.patch`);
    const diff = formatPatch(step.changes.map(asStored), top);
    texts.set(path, decode(formatMail(author, `${index + 1}/${steps.length}`, message, diff)));
    return { file: relativePath(cwd, path), subject: message.subject, lines: step.lines, owners };
  });
  const earlier = earlierPatchesIn(folder, cwd);
  const paths = new Set([...earlier.keys(), ...texts.keys()]);
  const files = [...paths].map((path) => ({ path, before: earlier.get(path), after: texts.get(path) }));
  return { patches, files, warnings: uncommittedWarning(whole.changes, top, uncommitted) };
}

function refuseOtherRepositories(changes: readonly FileChange[], top: string, cwd: string): void {
  const own = repositoryOf(top);
  const folders = new Set(changes.map(({ path }) => posix.dirname(path)));
  const other = [...folders].map(repositoryOf).find((repository) => repository !== own);
  if (other === undefined) return;
  const name = relativePath(cwd, other);
  throw new MigrateError(
    `${name} is a submodule or another repository, which git am cannot change from here. Leave it out with --ignore ./${name}, and migrate it from its own folder.`,
  );
}

function uncommittedIn(top: string): Set<string> {
  const status = askGit(top, "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all");
  return new Set(status.split("\0").map((entry) => entry.slice(3)));
}

function uncommittedWarning(changes: readonly FileChange[], top: string, uncommitted: ReadonlySet<string>): string[] {
  const names = changes.map(({ path }) => relativePath(top, path)).filter((name) => uncommitted.has(name));
  const others = names.length > 1 ? `, and to ${count(names.length - 1, "other file")}` : "";
  return names.length > 0 ? [`Before git am, commit your changes to ${names[0]}${others}.`] : [];
}

function authorIn(folder: string): string {
  const setting = (key: string): string => askGit(folder, "config", "--get", key).trim();
  const [name, email] = [setting("user.name"), setting("user.email")];
  return name && email ? `"${name.replace(/["\\]/g, "\\$&")}" <${email}>` : "result-migrate <result-migrate@localhost>";
}
