import { constants } from "node:os";
import type { Report } from "../report/report.js";

export const EXIT_DONE = 0;
const EXIT_FOUND = 1;
export const EXIT_ERROR = 2;

export function exitCodeOf(report: Report, isCheck: boolean): number {
  const findings = report.baseline?.newFindings ?? [...report.changedFiles, ...report.droppedResults];
  const failsCheck = isCheck && findings.length > 0;
  const failsVerify = report.sites.some((site) => site.status === "kept" && site.reason === "verify-failed");
  return failsCheck || failsVerify ? EXIT_FOUND : EXIT_DONE;
}

/** The shell's convention, by which a calling script knows to stop too. */
export function exitCodeOfSignal(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
