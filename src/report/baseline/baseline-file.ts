// The stored form of a baseline: counts by file, function and kind.
import type { JsonFile } from "../../project/settings/json-file.js";
import { BASELINE_FORMAT } from "../../project/settings/own-files.js";
import { groupBy } from "../../project/collections.js";

const VERSION = 1;
const TOP_LEVEL = "(top level)";

export interface Entry {
  /** Relative to the baseline's folder. */
  readonly file: string;
  readonly function: string;
  readonly kind: string;
  readonly count: number;
}

export function parseBaseline(json: JsonFile): Entry[] {
  const members = json.root?.type === "object" ? json.membersOf(json.root, "A baseline") : [];
  const [format, version, findings] = ["format", "version", "findings"].map(
    (name) => members.find(({ key }) => key === name)?.value,
  );
  if (format?.value !== BASELINE_FORMAT || !version || !findings)
    return json.fail({ offset: 0 }, "It is not a baseline of result-migrate.");
  if (version.value !== VERSION)
    json.fail(version, `Its version is not ${VERSION}, the only one that this release reads. Upgrade result-migrate.`);

  return json.membersOf(findings, `"findings"`).flatMap((file) =>
    json.membersOf(file.value, "A file's entry").flatMap((fn) =>
      json.membersOf(fn.value, "A function's entry").map(({ key: kind, value }) => {
        const count = value.value as number;
        if (!Number.isInteger(count) || count < 0) json.fail(value, "A count must be a whole number.");
        return { file: file.key, function: fn.key === TOP_LEVEL ? "" : fn.key, kind, count };
      }),
    ),
  );
}

/** Sorted, with one count on a line and no totals, so that changes to different functions merge. */
export function formatBaseline(entries: readonly Entry[]): string {
  const nest = (own: readonly Entry[], keyOf: (entry: Entry) => string, inner: (own: Entry[]) => unknown): object =>
    Object.fromEntries(
      [...groupBy(own, keyOf)].sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, group]) => [key, inner(group)]),
    );
  const total = (own: Entry[]): number => own.reduce((sum, { count }) => sum + count, 0);
  const byKind = (own: Entry[]): object => nest(own, ({ kind }) => kind, total);
  const byFunction = (own: Entry[]): object => nest(own, (entry) => entry.function || TOP_LEVEL, byKind);
  const findings = nest(entries, ({ file }) => file, byFunction);
  return `${JSON.stringify({ format: BASELINE_FORMAT, version: VERSION, findings }, undefined, 2)}\n`;
}
