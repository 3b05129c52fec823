import { resolve } from "node:path";
import { relativePath } from "../project/files/paths.js";
import type { DroppedResult } from "../report/report.js";
import { escapeControls } from "./terminal.js";

/** Workflow commands that GitHub Actions shows on the lines of a pull request. It reads names from `checkout`. */
export function formatAnnotations(dropped: readonly DroppedResult[], cwd: string, checkout: string): string {
  return dropped
    .map(({ file, line, column, message }) => {
      const name = escapeProperty(relativePath(checkout, resolve(cwd, file)));
      return `::error file=${name},line=${line},col=${column},title=Dropped Result::${escapeData(message)}\n`;
    })
    .join("");
}

function escapeData(text: string): string {
  return escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
