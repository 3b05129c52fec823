// The files that result-migrate reads or writes for itself. They name sources and functions, but call nothing.
import { closeSync, openSync, readSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Codebase } from "../codebase.js";
import { toPosix } from "../files/paths.js";
import { decode } from "../files/text.js";
import { CONFIG_NAME } from "./keys.js";

export const PAGE_MARK = '<meta name="generator" content="result-migrate">';
export const BASELINE_FORMAT = "result-migrate baseline";

const HEAD_BYTES = 512;
const JSON_REPORT = /^\{\s*"version": \d+,\s*"changedFiles": \[/;

export function withoutOwnFiles(codebase: Codebase, config: string | false | undefined): Codebase {
  const chosen = config ? toPosix(resolve(codebase.cwd, config)) : undefined;
  const isOwn = (path: string): boolean => {
    if (path === chosen || basename(path) === CONFIG_NAME) return true;
    if (/\.html?$/i.test(path)) return isReviewPage(path);
    const head = /\.jsonc?$/i.test(path) ? headOf(path) : "";
    return head.includes(`"${BASELINE_FORMAT}"`) || JSON_REPORT.test(head);
  };
  return { ...codebase, otherFiles: codebase.otherFiles.filter((path) => !isOwn(path)) };
}

export function isReviewPage(path: string): boolean {
  return headOf(path).includes(PAGE_MARK.slice(0, -1));
}

function headOf(path: string): string {
  try {
    const descriptor = openSync(path, "r");
    try {
      const head = Buffer.alloc(HEAD_BYTES);
      return decode(head.subarray(0, readSync(descriptor, head)));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return "";
  }
}
