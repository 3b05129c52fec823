// The review page. All that comes from the project is data, which the page's script shows as text.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import type { Plan } from "../../plan/plan.js";
import { REASONS } from "../../plan/reasons.js";
import type { FileChange } from "../../project/codebase.js";
import { memoize } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import { hunkLines } from "../../project/files/hunks.js";
import { relativePath, toPosix } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { PAGE_MARK } from "../../project/settings/own-files.js";
import { runtimeLast } from "../diff.js";
import { isLeftByChoice, rankObstacles } from "../obstacles.js";
import type { Report, Site } from "../report.js";
import { errorPathsOf } from "./error-paths.js";

const MAX_EXCERPT = 200;

export function reviewPage(
  project: Project,
  migration: { plan: Plan; changes: readonly FileChange[] },
  report: Report,
  isWritten: boolean,
): string {
  const data = { ...dataOf(project, migration, report), isWritten };
  const style = readAsset("review.css");
  const script = `${readAsset("error-paths.js")}\n${readAsset("review.js").replace(/^import .*\n/gm, "")}`;
  const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
${PAGE_MARK}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hash(style)}; script-src ${hash(script)}; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Migration to Results</title>
<style>${style}</style>
<body>
<noscript>This page needs JavaScript. It loads nothing from the network.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script type="module">${script}</script>
</html>
`;
}

function dataOf(
  project: Project,
  { plan, changes }: { plan: Plan; changes: readonly FileChange[] },
  report: Report,
): object {
  const { codebase } = project;
  const texts = new Map([...codebase.sources, ...codebase.components].map(({ path, text }) => [path, text]));
  const linesOf = memoize((file: string) =>
    (texts.get(toPosix(resolve(codebase.cwd, file))) ?? "").split(/\r\n|[\n\r\u2028\u2029]/),
  );
  const excerptOf = ({ file, line, column }: Site): string => {
    const first = (linesOf(file)[line - 1] ?? "").slice(column - 1, column - 1 + MAX_EXCERPT).trimEnd();
    const second = /[({]$/.test(first) ? ` ${linesOf(file)[line]?.trim() ?? ""}` : "";
    return (first + second).slice(0, MAX_EXCERPT);
  };
  const ranking = rankObstacles(report.sites);
  const changeOf = new Map<Site, number>(ranking.changes.flatMap(({ sites }, rank) => sites.map((it) => [it, rank])));
  const reasons = new Set(report.sites.flatMap((site) => (site.status === "kept" ? [site.reason] : [])));
  const packageName = packageOf(codebase, codebase.cwd)?.manifest.name;
  return {
    name: typeof packageName === "string" ? packageName : basename(codebase.cwd),
    sites: report.sites.map((site) =>
      site.status === "kept"
        ? {
            ...site,
            output: undefined,
            excerpt: excerptOf(site),
            change: changeOf.get(site),
            isLeftByChoice: isLeftByChoice(site),
          }
        : { file: site.file, kind: site.kind, status: site.status },
    ),
    reasons: Object.fromEntries([...reasons].map((reason) => [reason, REASONS[reason]])),
    changes: ranking.changes.map(({ advice, reasons }) => ({ advice, reasons })),
    boundaries: ranking.boundaries.map(([first]) => first!.reason),
    unwraps: report.unwraps,
    errors: errorPathsOf(project, plan),
    files: runtimeLast(changes).map(({ path, before, after, landmarks }) => ({
      file: relativePath(codebase.cwd, path),
      isNew: before === undefined,
      lines: hunkLines(before ?? "", after, landmarks),
    })),
    notes: [
      ...report.warnings,
      ...report.uncalled.map(({ file, line, name }) => `${file}:${line}: No caller was found for ${name}().`),
      ...report.skippedFiles.map(({ file, message }) => `${file} was left whole. ${message}`),
      ...report.droppedResults.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    ],
  };
}

/** A browser hashes the text after turning CRLF into LF. */
function readAsset(name: string): string {
  const root = dirname(createRequire(import.meta.url).resolve("result-migrate/package.json"));
  return readFileSync(join(root, "assets", name), "utf8").replaceAll("\r\n", "\n");
}
