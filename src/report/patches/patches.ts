// Turns a migration into the files of a series for `git am`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Engine } from "../../check/settle.js";
import type { FileChange } from "../../project/codebase.js";
import { repositoryOf, runGit } from "../../project/files/git.js";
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
import { splitIntoSteps, type Whole } from "./series.js";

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
  const ownersOf = codeOwnersIn(top);
  const steps = await splitIntoSteps(engine, whole, limit, ownersOf);
  const [author, asCommitted] = [authorIn(top), lineEndsAsCommitted(top)];

  const texts = new Map<string, string>();
  const patches = steps.map((step, index): PatchFile => {
    const owners = [...new Set(step.changes.flatMap(({ path }) => ownersOf(path)))].sort();
    const message = messageOf(step, top, owners);
    const words = message.subject.replace(/ to Results$/, "").match(/[a-z\d]+/gi) ?? [];
    const number = String(index + 1).padStart(Math.max(4, String(steps.length).length), "0");
    const path = childPath(folder, `${number}-${words.join("-").toLowerCase().slice(0, 60)}.patch`);
    const diff = formatPatch(step.changes.map(asCommitted), top);
    texts.set(path, decode(formatMail(author, `${index + 1}/${steps.length}`, message, diff)));
    return { file: relativePath(cwd, path), subject: message.subject, lines: step.lines, owners };
  });
  const earlier = earlierPatchesIn(folder, cwd);
  const paths = new Set([...earlier.keys(), ...texts.keys()]);
  const files = [...paths].map((path) => ({ path, before: earlier.get(path), after: texts.get(path) }));
  return { patches, files, warnings: uncommittedWarning(whole.changes, top) };
}

function uncommittedWarning(changes: readonly FileChange[], top: string): string[] {
  const status = askGit(top, "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all");
  const uncommitted = new Set(status.split("\0").map((entry) => entry.slice(3)));
  const names = changes.map(({ path }) => relativePath(top, path)).filter((name) => uncommitted.has(name));
  const others = names.length > 1 ? `, and to ${count(names.length - 1, "other file")}` : "";
  return names.length > 0 ? [`Before git am, commit your changes to ${names[0]}${others}.`] : [];
}

function askGit(cwd: string, ...args: string[]): string {
  const { status, stdout } = runGit(cwd, args);
  return status === 0 ? stdout : "";
}

function authorIn(folder: string): string {
  const setting = (key: string): string => askGit(folder, "config", "--get", key).trim();
  const [name, email] = [setting("user.name"), setting("user.email")];
  return name && email ? `"${name.replace(/["\\]/g, "\\$&")}" <${email}>` : "result-migrate <result-migrate@localhost>";
}

/** `git am` patches the index. Where git converts line ends on checkout, as on Windows, that has LF. */
function lineEndsAsCommitted(top: string): (change: FileChange) => FileChange {
  const entries = askGit(top, "ls-files", "--eol", "-z").split("\0");
  const converted = new Set(
    entries.flatMap((entry) => /^i\/lf\s+w\/(?:crlf|mixed)\s[^\t]*\t(.*)$/s.exec(entry)?.[1] ?? []),
  );
  const withLf = (text: string): string => text.replaceAll("\r\n", "\n");
  return (change) =>
    change.before !== undefined && converted.has(relativePath(top, change.path))
      ? { ...change, before: withLf(change.before), after: withLf(change.after) }
      : change;
}
