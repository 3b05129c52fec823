// The part of the summary that explains kept sites.
import { REASONS } from "../plan/reasons.js";
import { type Change, type KeptSite, largestFirst, rankObstacles } from "../report/obstacles.js";
import { count } from "../report/wording.js";
import { type Colors, escapeControls } from "./terminal.js";

// These keep the summary to one screen. `--verbose` lifts them.
const MAX_BOUNDARIES = 3;
const MAX_CHANGES = 4;
const MAX_OTHER_REASONS = 3;

interface Style {
  readonly verbose: boolean;
  readonly colors: Colors;
}

export function keptLines(sites: readonly KeptSite[], { verbose, colors }: Style): string[] {
  if (sites.length === 0) return [];
  const { boundaries, changes } = rankObstacles(sites);
  const width = String(sites.length).length + 2;
  const indent = " ".repeat(width + 2);
  const row = (amount: number, text: string): string => `${String(amount).padStart(width)}  ${text}`;

  const label = (group: readonly KeptSite[], reasons: readonly string[]): string => {
    const { file, line } = group[0]!;
    const example = verbose ? "" : `  ${escapeControls(`${file}:${line}`)}${group.length > 1 ? ", …" : ""}`;
    return row(group.length, colors.yellow(reasons.join(", ")) + example);
  };
  const everySite = (group: readonly KeptSite[]): string[] =>
    group.map(({ file, line, column, message }) => indent + escapeControls(`${file}:${line}:${column}  ${message}`));
  const others = (rest: readonly KeptSite[]): string[] => {
    const reasons = largestFirst(rest, ({ reason }) => reason).map((group) => `${group[0]!.reason} ${group.length}`);
    const named = reasons.length > MAX_OTHER_REASONS ? [...reasons.slice(0, MAX_OTHER_REASONS), "…"] : reasons;
    return rest.length > 0 ? [row(rest.length, `more: ${named.join(", ")}`)] : [];
  };

  const lines: string[] = [];
  if (boundaries.length > 0) {
    const shown = verbose ? boundaries : boundaries.slice(0, MAX_BOUNDARIES);
    const total = count(
      boundaries.flat().length,
      "site is a boundary, which is right as it is",
      "sites are boundaries, which are right as they are",
    );
    lines.push(colors.bold(`${total}:`));
    for (const group of shown) {
      const { reason } = group[0]!;
      lines.push(label(group, [reason]), ...(verbose ? everySite(group) : [indent + REASONS[reason].why]));
    }
    lines.push(...others(boundaries.slice(shown.length).flat()));
  }
  if (changes.length > 0) {
    const rows = withSinglesJoined(changes);
    const shown = verbose ? rows : rows.slice(0, MAX_CHANGES);
    const total = rows.reduce((sum, change) => sum + change.sites.length, 0);
    lines.push(colors.bold(`${count(total, "site")} could be converted if you make these changes, best first:`));
    for (const { advice, reasons, sites: group, isOneEach } of shown) {
      // The site's own message is the more exact: it names the caller, or the path to add.
      const { message } = group[0]!;
      const action = indent + colors.dim(isOneEach ? `For each: ${advice}` : advice);
      const detail = [indent + escapeControls(message), ...(message.includes(advice) ? [] : [action])];
      lines.push(label(group, reasons), ...(verbose ? [action, ...everySite(group)] : detail));
    }
    lines.push(...others(rows.slice(shown.length).flatMap((change) => change.sites)));
  }
  const hint = verbose || sites.length === 1 ? "" : colors.dim(" --verbose lists them all.");
  return [colors.bold(`Kept ${count(sites.length, "site")}.`) + hint, ...lines];
}

/** Changes that free one site each come last, and share a row where they share a reason. */
function withSinglesJoined(changes: readonly Change[]): (Change & { isOneEach?: boolean })[] {
  const singles = changes.filter(({ sites }) => sites.length === 1);
  return [
    ...changes.filter(({ sites }) => sites.length > 1),
    ...largestFirst(singles, ({ reasons }) => reasons.join()).map((group) => ({
      ...group[0]!,
      sites: group.flatMap(({ sites }) => sites),
      isOneEach: group.length > 1,
    })),
  ];
}
