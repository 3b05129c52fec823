import { resolve } from "node:path";
import { relativePath } from "../project/files/paths.js";
import type { Finding } from "../report/report.js";
import { escapeControls } from "./terminal.js";

/** Workflow commands that GitHub Actions shows on the lines of a pull request. It reads names from `checkout`. */
export function formatAnnotations(findings: readonly Finding[], cwd: string, checkout: string): string {
  return findings
    .map(({ file, line, column, kind, message }) => {
      const name = escapeProperty(relativePath(checkout, resolve(cwd, file)));
      const title = kind === "try" || kind === "throw" ? "Not migrated" : "Dropped Result";
      return `::error file=${name},line=${line},col=${column},title=${title}::${escapeData(message)}\n`;
    })
    .join("");
}

function escapeData(text: string): string {
  return escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
