import type { FileChange } from "../project/codebase.js";
import type { Settings } from "../project/settings/keys.js";
import { formatPatch } from "../report/diff.js";
import type { Report } from "../report/report.js";
import { formatAnnotations } from "./annotations.js";
import { formatDiffForTerminal, formatWhereToApply } from "./diff.js";
import { printErr, printOut } from "./output.js";
import { formatSummary } from "./summary.js";
import { colorsFor } from "./terminal.js";

export async function printReport(report: Report, changes: readonly FileChange[], options: Settings): Promise<void> {
  const { json, verbose = false } = options;
  const cwd = process.cwd();
  if (json) {
    await printOut(formatJson(report));
  } else {
    if (options.dryRun) {
      const { stdout } = process;
      await printOut(stdout.isTTY ? formatDiffForTerminal(changes, cwd, colorsFor(stdout)) : formatPatch(changes, cwd));
      if (stdout.isTTY && changes.length > 0) await printOut("\n");
      await printErr(formatWhereToApply(changes, cwd));
    }
    await printErr(formatSummary(report, { ...options, verbose, colors: colorsFor(process.stderr) }));
  }

  if (process.env.GITHUB_ACTIONS === "true") {
    // The runner reads both streams, so the annotations can keep out of the JSON and the patch.
    const print = json || options.dryRun ? printErr : printOut;
    const findings = report.baseline?.newFindings ?? report.droppedResults;
    await print(formatAnnotations(findings, cwd, process.env.GITHUB_WORKSPACE || cwd));
  }
}

/** JSON.stringify leaves the controls above ASCII as they are, and some terminals obey them. */
function formatJson(report: Report): string {
  const json = JSON.stringify(report, undefined, 2);
  return `${json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`)}\n`;
}
