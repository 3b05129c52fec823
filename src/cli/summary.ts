import { type Reason, REASONS } from "../plan/reasons.js";
import { groupBy } from "../project/collections.js";
import type { Place, Report, Site } from "../report/report.js";
import { type Colors, escapeControls } from "./terminal.js";

export interface SummaryOptions {
  readonly mode: "write" | "dry-run" | "check";
  readonly verbose: boolean;
  readonly colors: Colors;
}

type KeptSite = Extract<Site, { status: "kept" }>;

// These keep the summary to one screen. `--verbose` lifts them.
const MAX_REASONS = 5;
const MAX_LISTED = 3;
const MAX_OUTPUT_LINES = 8;

export function formatSummary(report: Report, options: SummaryOptions): string {
  const kept = report.sites.filter((site) => site.status === "kept");
  const sections = [
    [...totalLines(report, options), ...runtimeLines(report, options)],
    options.mode === "check" ? pendingFileLines(report, options) : [],
    keptLines(
      kept.filter((site) => site.reason !== "verify-failed"),
      options,
    ),
    [...uncalledLines(report, options), ...skippedLines(report, options), ...warningLines(report, options)],
    verifyLines(
      kept.filter((site) => site.reason === "verify-failed"),
      options,
    ),
    droppedLines(report, options),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function totalLines({ sites, changedFiles, unwraps }: Report, { mode, colors }: SummaryOptions): string[] {
  if (changedFiles.length === 0) {
    return [colors.bold(sites.length === 0 ? "Nothing to change: found no try/catch or throw." : "Nothing to change.")];
  }
  const shares = (["try", "throw"] as const).flatMap((kind) => {
    const all = sites.filter((site) => site.kind === kind && !isLeftByChoice(site));
    const converted = all.filter((site) => site.status === "converted").length;
    const total = kind === "try" ? `${all.length} try/catch` : count(all.length, "throw");
    return all.length > 0 ? [`${converted} of ${total}`] : [];
  });
  const files = count(changedFiles.length, "file");
  const converted = shares.join(" and ") || "no site";
  const headline =
    mode === "write"
      ? `Converted ${converted}, and wrote ${files}.`
      : `Would convert ${converted}, and write ${files}. Nothing was written.`;
  const unwrapLine = `${count(unwraps, "call unwraps", "calls unwrap")} a Result, to throw as before.`;
  return [colors.bold(headline), ...(unwraps > 0 ? [unwrapLine] : [])];
}

/** Counting these would make a complete migration look partial. */
function isLeftByChoice(site: Site): boolean {
  return site.status === "kept" && (site.reason === "test-file" || site.reason === "not-selected");
}

function runtimeLines({ runtimes }: Report, options: SummaryOptions): string[] {
  const origins = {
    imported: "imported from",
    written: options.mode === "write" ? "written to" : "would be written to",
    reused: "already in",
  };
  const lines = runtimes.map(({ from, status }) => `Runtime: ${origins[status]} ${escapeControls(from)}`);
  return shortened(lines, options);
}

function pendingFileLines({ changedFiles }: Report, options: SummaryOptions): string[] {
  const heading = `${count(changedFiles.length, "file")} would change. Run without --check to migrate:`;
  return list(options.colors.red(heading), changedFiles, options);
}

function keptLines(sites: readonly KeptSite[], { verbose, colors }: SummaryOptions): string[] {
  if (sites.length === 0) return [];
  const groups = [...groupBy(sites, (site): Reason => site.reason)].sort(([, a], [, b]) => b.length - a.length);
  const shown = verbose ? groups : groups.slice(0, MAX_REASONS);
  const width = String(groups[0]![1].length).length + 2;
  const indent = " ".repeat(width + 2);

  const lines = [colors.bold(`Kept ${count(sites.length, "site")}:`)];
  for (const [reason, group] of shown) {
    const { why, advice } = REASONS[reason];
    const label = `${String(group.length).padStart(width)}  ${colors.yellow(reason)}`;
    if (verbose) {
      lines.push(`${label}  ${why}`, indent + colors.dim(advice));
      for (const site of group) {
        const detail = site.message === why ? "" : `  ${site.message}`;
        lines.push(indent + escapeControls(placeOf(site) + detail));
      }
    } else {
      const first = group[0]!;
      const example = escapeControls(`${first.file}:${first.line}`) + (group.length > 1 ? ", …" : "");
      // The site's own message is the more exact: it names the caller, or the path to add.
      lines.push(`${label}  ${example}`, indent + escapeControls(first.message));
      if (!first.message.includes(advice)) lines.push(indent + colors.dim(advice));
    }
  }

  const rest = groups.slice(shown.length);
  if (rest.length > 0) {
    const total = rest.reduce((sum, [, group]) => sum + group.length, 0);
    lines.push(`${String(total).padStart(width)}  for ${count(rest.length, "other reason")}`);
  }
  if (shown.length < sites.length && !verbose) lines.push(colors.dim("--verbose lists every kept site."));
  return lines;
}

function uncalledLines({ uncalled }: Report, options: SummaryOptions): string[] {
  const heading = `No caller was found for ${count(uncalled.length, "converted function")}. Check for callers elsewhere:`;
  const items = uncalled.map((entry) => `${entry.file}:${entry.line}  ${entry.name}`);
  return list(heading, items, options);
}

function skippedLines({ skippedFiles }: Report, options: SummaryOptions): string[] {
  const items = skippedFiles.map(({ file, message }) => `${file}  ${message}`);
  return list(`Left ${count(items.length, "file")} whole:`, items, options);
}

function warningLines({ warnings }: Report, options: SummaryOptions): string[] {
  const lines = warnings.map((warning) => `${options.colors.yellow("warning:")} ${escapeControls(warning)}`);
  return shortened(lines, options);
}

/** Never leaves a site out: the findings cost many runs of the command, and `--verbose` would mean repeating them. */
function verifyLines(sites: readonly KeptSite[], { verbose, colors }: SummaryOptions): string[] {
  if (sites.length === 0) return [];
  const findings = [...groupBy(sites, (site) => site.output ?? "")].flatMap(([output, group]) => {
    const outputLines = output.split(/\r?\n/).filter((line) => line.trim() !== "");
    return [
      ...group.map((site) => `  ${escapeControls(placeOf(site))}`),
      ...outputLines.slice(verbose ? 0 : -MAX_OUTPUT_LINES).map((line) => colors.dim(`    | ${escapeControls(line)}`)),
    ];
  });
  return [
    colors.red(`Kept ${count(sites.length, "site")} with which the --verify command fails (verify-failed):`),
    ...findings,
    "To keep such a site for good, put this above its statement or function:",
    "  // result-migrate-ignore",
  ];
}

function droppedLines({ droppedResults }: Report, { colors }: SummaryOptions): string[] {
  if (droppedResults.length === 0) return [];
  return [
    colors.red(`${count(droppedResults.length, "Result is", "Results are")} dropped:`),
    ...droppedResults.map((dropped) => `  ${escapeControls(`${placeOf(dropped)}  ${dropped.message}`)}`),
  ];
}

function list(heading: string, items: readonly string[], options: SummaryOptions): string[] {
  const lines = items.map((item) => `  ${escapeControls(item)}`);
  return lines.length > 0 ? [heading, ...shortened(lines, options)] : [];
}

function shortened(lines: string[], { verbose, colors }: SummaryOptions): string[] {
  // The note takes a line itself, so hiding just one would gain nothing.
  if (verbose || lines.length <= MAX_LISTED + 1) return lines;
  return [...lines.slice(0, MAX_LISTED), colors.dim(`  and ${lines.length - MAX_LISTED} more (--verbose lists all)`)];
}

function placeOf({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}
