import { posix } from "node:path";
import { groupBy } from "../project/collections.js";
import type { Settings } from "../project/settings/keys.js";
import { changesSources } from "../project/settings/settings.js";
import { isLeftByChoice, type KeptSite } from "../report/obstacles.js";
import type { BaselineOutcome, Finding, Place, Report } from "../report/report.js";
import { count } from "../report/wording.js";
import { keptLines } from "./kept-summary.js";
import { signatureListings } from "./signature-summary.js";
import { type Colors, escapeControls } from "./terminal.js";

export interface SummaryOptions extends Settings {
  readonly verbose: boolean;
  readonly colors: Colors;
}

// These keep the summary to one screen. `--verbose` lifts them.
const MAX_LISTED = 3;
const MAX_OUTPUT_LINES = 8;

export function formatSummary(report: Report, options: SummaryOptions): string {
  const sections = report.baseline
    ? baselineSections(report, report.baseline, options)
    : migrationSections(report, options);
  const page = options.report === undefined ? [] : [`Review page: ${escapeControls(options.report)}`];
  return [...sections, page]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function migrationSections(report: Report, options: SummaryOptions): string[][] {
  const kept = report.sites.filter((site) => site.status === "kept");
  const refused = kept.filter((site) => site.reason === "verify-failed");
  return [
    [...totalLines(report, options), ...runtimeLines(report, options), ...passedLines(report, refused, options)],
    options.check ? pendingFileLines(report, options) : [],
    keptLines(
      kept.filter((site) => site.reason !== "verify-failed"),
      options,
    ),
    signatureListings(report).flatMap(({ heading, items }) => list(heading, items, options)),
    [...uncalledLines(report, options), ...skippedLines(report, options), ...warningLines(report, options)],
    verifyLines(refused, options),
    droppedLines(report, options),
    patchLines(report, options),
  ];
}

/** With a baseline, only what differs from it is news. */
function baselineSections(report: Report, outcome: BaselineOutcome, options: SummaryOptions): string[][] {
  const { accepted, newFindings, unneeded } = outcome;
  const { colors } = options;
  const [name, covered] = [escapeControls(outcome.file), count(accepted, "finding")];
  const headline = options.updateBaseline
    ? `Wrote ${name}, which accepts ${covered}. No source was changed.`
    : `${newFindings.length === 0 ? "No new finding. " : ""}${name} accepts ${covered}.`;
  const stale = list(
    `${count(unneeded.length, "entry is", "entries are")} no longer needed. Run with --update-baseline:`,
    unneeded.map((entry) => `${entry.file}  ${entry.function || "(top level)"}  ${entry.count} ${entry.kind}`),
    options,
  );
  const failure = [
    colors.red(`${count(newFindings.length, "finding is", "findings are")} beyond the baseline:`),
    ...newFindings.map(findingLine),
  ];
  return [
    [colors.bold(headline)],
    [...skippedLines(report, options), ...warningLines(report, options)],
    stale,
    newFindings.length > 0 ? failure : [],
  ];
}

function gainLines({ sites, functions }: Report, options: SummaryOptions): string[] {
  const typed = sites.filter(
    (site) => site.status === "converted" && (site.errorType ?? "unknown") !== "unknown",
  ).length;
  const gains = changesSources(options)
    ? [
        count(functions, "function now names its failures", "functions now name their failures"),
        count(typed, "handler has a typed error", "handlers have a typed error"),
      ]
    : [
        count(functions, "function would name its failures", "functions would name their failures"),
        `${count(typed, "handler")} would have a typed error`,
      ];
  const line = gains.filter((_, index) => [functions, typed][index] !== 0).join(", and ");
  return line ? [options.colors.bold(`${line}.`)] : [];
}

function totalLines(report: Report, options: SummaryOptions): string[] {
  const { sites, changedFiles, unwraps } = report;
  const { colors } = options;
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
  const writesOthers = options.patches !== undefined || options.report !== undefined;
  const headline = changesSources(options)
    ? `Converted ${converted}, and wrote ${files}.`
    : `Would convert ${converted}, and write ${files}. ${writesOthers ? "No source was changed" : "Nothing was written"}.`;
  const unwrapLine = `${count(unwraps, "call unwraps", "calls unwrap")} a Result, to throw as before.`;
  const gain = gainLines(report, options);
  return [...gain, gain.length > 0 ? headline : colors.bold(headline), ...(unwraps > 0 ? [unwrapLine] : [])];
}

function runtimeLines({ runtimes }: Report, options: SummaryOptions): string[] {
  const origins = {
    imported: "imported from",
    written: changesSources(options) ? "written to" : "would be written to",
    reused: "already in",
  };
  const lines = runtimes.map(({ from, status }) => `Runtime: ${origins[status]} ${escapeControls(from)}`);
  return shortened(lines, options);
}

function pendingFileLines({ changedFiles }: Report, options: SummaryOptions): string[] {
  const heading = `${count(changedFiles.length, "file")} would change. Run without --check to migrate:`;
  return list(options.colors.red(heading), changedFiles, options);
}

function passedLines({ changedFiles }: Report, refused: readonly KeptSite[], options: SummaryOptions): string[] {
  if (options.verify === undefined || changedFiles.length === 0) return [];
  const changes = refused.length === 0 ? "all the changes" : "the changes that were written";
  return [options.colors.green(`The --verify command passes with ${changes}.`)];
}

function patchLines({ patches = [] }: Report, options: SummaryOptions): string[] {
  const folder = posix.dirname(patches[0]?.file ?? "").replace(/^-/, "./-");
  const quoted = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", `'\\''`)}'`;
  const heading = `Wrote ${count(patches.length, "patch", "patches")}. To apply: git am ${escapeControls(quoted)}/*.patch`;
  const items = patches.map(({ file, lines }) => `${posix.basename(file)}  ${count(lines, "line")}`);
  return list(options.colors.bold(heading), items, options);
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
    ...droppedResults.map(findingLine),
  ];
}

function findingLine(finding: Finding): string {
  return `  ${escapeControls(`${placeOf(finding)}  ${finding.message}`)}`;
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
