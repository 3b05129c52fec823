import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../codebase.js";
import { readText } from "./text.js";
import { isRecord } from "../configs/subpath-map.js";

export interface OtherFile {
  readonly path: string;
  readonly text: string;
}

/** Reads the non-source files whose base name passes the test. */
export function readOtherFiles(codebase: Codebase, isWanted: (name: string) => boolean): OtherFile[] {
  return codebase.otherFiles
    .filter((path) => isWanted(posix.basename(path)))
    .map((path) => ({ path, text: readText(path) ?? "" }));
}

/** Allows comments and trailing commas, and gives what it can of a broken file. */
export function parseLooseJson({ path, text }: OtherFile): Record<string, unknown> {
  const parsed: unknown = ts.convertToObject(ts.parseJsonText(path, text), []);
  return isRecord(parsed) ? parsed : {};
}

export function displayName(codebase: Codebase, path: string): string {
  return posix.relative(codebase.root, path);
}
