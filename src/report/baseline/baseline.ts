// Compares a run's findings with those that a team has accepted.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { MigrateOptions } from "../../options.js";
import type { Codebase } from "../../project/codebase.js";
import { groupBy } from "../../project/collections.js";
import { isInside, relativePath, toPosix } from "../../project/files/paths.js";
import type { Replacement } from "../../project/files/write.js";
import { MigrateError } from "../../project/migrate-error.js";
import { JsonFile } from "../../project/settings/json-file.js";
import { byPlace } from "../places.js";
import type { BaselineOutcome, Finding, Report } from "../report.js";
import { type Entry, formatBaseline, parseBaseline } from "./baseline-file.js";

const MESSAGES = {
  try: "This try/catch could be converted to a Result.",
  throw: "This throw could be converted to a Result.",
};

export class Baseline {
  private readonly name: string;
  private readonly text: string | undefined;
  /** With their files relative to the working folder, as in a report. */
  private readonly entries: readonly Entry[];

  constructor(
    readonly path: string,
    private readonly codebase: Codebase,
    private readonly options: MigrateOptions,
  ) {
    this.name = relativePath(codebase.cwd, path);
    if (!existsSync(path) && !options.updateBaseline)
      throw new MigrateError(`${this.name} does not exist. Write it with --update-baseline.`);
    const remedy = `Take either side, as with git checkout --ours ${this.name}, and then run with --update-baseline.`;
    const json = existsSync(path) ? new JsonFile(path, this.name, remedy) : undefined;
    this.text = json?.text;
    const isNew = !json || (options.updateBaseline && json.text.trim() === "");
    this.entries = isNew ? [] : parseBaseline(json).map((entry) => moved(entry, dirname(path), codebase.cwd));
  }

  compare(report: Report): BaselineOutcome {
    const found = groupBy(findingsIn(report), keyOf);
    // A merge may leave an entry twice.
    const allowed = new Map(this.entries.map((entry) => [keyOf(entry), entry]));
    const isCovered = ([key, group]: [string, Finding[]]): boolean => group.length <= (allowed.get(key)?.count ?? 0);
    const newFindings = [...found].filter((each) => !isCovered(each)).flatMap(([, group]) => group);
    return {
      file: this.name,
      accepted: [...found.values()].flat().length - newFindings.length,
      newFindings: newFindings.sort(byPlace),
      unneeded: [...allowed.values()]
        .filter(this.wasLookedFor(report))
        .map((entry) => ({ ...entry, count: entry.count - (found.get(keyOf(entry))?.length ?? 0) }))
        .filter(({ count }) => count > 0),
    };
  }

  /** Entries that this run did not look for stay, so that each package of a workspace can update a shared file. */
  update(report: Report): { outcome: BaselineOutcome; file: Replacement } {
    const wasLookedFor = this.wasLookedFor(report);
    const findings = findingsIn(report);
    const counts = new Map(this.entries.map((entry) => [keyOf(entry), entry]));
    // Git cannot merge the removals of two neighbours, so an entry stays with a count of 0.
    for (const [key, entry] of counts) if (wasLookedFor(entry)) counts.set(key, { ...entry, count: 0 });
    for (const [key, group] of groupBy(findings, keyOf)) counts.set(key, { ...group[0]!, count: group.length });
    const entries = [...counts.values()].some(({ count }) => count > 0) ? [...counts.values()] : [];
    const text = formatBaseline(entries.map((entry) => moved(entry, this.codebase.cwd, dirname(this.path))));
    const after = this.text?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
    return {
      outcome: { file: this.name, accepted: findings.length, newFindings: [], unneeded: [] },
      file: { path: this.path, before: this.text, after },
    };
  }

  private wasLookedFor({ skippedFiles }: Report): (entry: Entry) => boolean {
    const { cwd, paths } = this.codebase;
    const skipped = new Set(skippedFiles.map(({ file }) => file));
    const otherHalf = this.options.only && (this.options.only === "try" ? "throw" : "try");
    return ({ file, kind }) =>
      kind !== otherHalf && !skipped.has(file) && paths.some((given) => isInside(given, toPosix(resolve(cwd, file))));
  }
}

function findingsIn({ sites, droppedResults }: Report): Finding[] {
  const convertible = sites
    .filter((site) => site.status === "converted" && !site.isRethrow)
    .map(({ file, line, column, function: name, kind }) => ({
      file,
      line,
      column,
      function: name,
      kind,
      message: MESSAGES[kind],
    }));
  return [...convertible, ...droppedResults];
}

function keyOf(entry: Omit<Entry, "count">): string {
  return JSON.stringify([entry.file, entry.function, entry.kind]);
}

function moved(entry: Entry, from: string, to: string): Entry {
  return { ...entry, file: relativePath(to, resolve(from, entry.file)) };
}
