// The files that result-migrate reads or writes for itself. They name sources and functions, but call nothing.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import type { Codebase } from "../codebase.js";
import { toPosix } from "../files/paths.js";
import { decode } from "../files/text.js";
import { resolveTyped } from "../files/typed-paths.js";
import { CONFIG_NAME, type Settings } from "./keys.js";

export const PAGE_MARK = '<meta name="generator" content="result-migrate">';
export const BASELINE_FORMAT = "result-migrate baseline";

const END_BYTES = 2048;
const BASELINE = new RegExp(`"format"\\s*:\\s*"${BASELINE_FORMAT}"`);
const REPORT_KEYS = [/"version"\s*:\s*\d/, /"changedFiles"\s*:\s*\[/];

/** They are known by their contents, whatever their names and the order of their keys. */
export function withoutOwnFiles(codebase: Codebase, { config, baseline }: Settings): Codebase {
  const chosen = [config, baseline].flatMap((name) => (name ? toPosix(resolveTyped(codebase.cwd, name)) : []));
  const isOwn = (path: string): boolean => {
    if (chosen.includes(path) || basename(path) === CONFIG_NAME) return true;
    const ends = endsOf(path);
    if (!/^\s*[{/]/.test(ends)) return hasPageMark(ends);
    return BASELINE.test(ends) || REPORT_KEYS.every((key) => key.test(ends));
  };
  return {
    ...codebase,
    otherFiles: codebase.otherFiles.filter((path) => !isOwn(path)),
    // Under a source's name, JSON is a source that does not parse.
    sources: codebase.sources.filter(({ path, text }) => !(/^\s*\{\s*"/.test(text) && isOwn(path))),
  };
}

export function isReviewPage(path: string): boolean {
  return hasPageMark(endsOf(path));
}

function hasPageMark(text: string): boolean {
  return text.includes(PAGE_MARK.slice(0, -1));
}

/** A file's text without its middle. */
function endsOf(path: string): string {
  try {
    const descriptor = openSync(path, "r");
    try {
      const { size } = fstatSync(descriptor);
      const ends = Buffer.alloc(Math.min(size, 2 * END_BYTES));
      const head = readSync(descriptor, ends, 0, Math.min(size, END_BYTES), 0);
      readSync(descriptor, ends, head, ends.length - head, size - (ends.length - head));
      return decode(ends);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return "";
  }
}
