import { posix } from "node:path";
import type { Codebase, Source } from "../codebase.js";
import { append, lazy, memoizeWeakly } from "../collections.js";

const SCRIPT_EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

export function hasScriptExtension(path: string): boolean {
  return SCRIPT_EXTENSION.test(path);
}

/** The path without its script extension, which a build may have changed. */
export function stemOf(path: string): string {
  return path.replace(SCRIPT_EXTENSION, "");
}

/** Finds source files from the loose ways in which other files spell them. */
class SourceIndex {
  readonly all: readonly Source[];
  private readonly byStem = new Map<string, string[]>();
  private readonly byBaseName = new Map<string, string[]>();
  private readonly generated = new Set<string>();
  private readonly byWord = lazy(() => indexWords(this.all));

  constructor(codebase: Codebase) {
    this.all = [...codebase.sources, ...codebase.unread];
    for (const { path, role } of this.all) {
      const stem = stemOf(path);
      append(this.byStem, stem, path);
      append(this.byBaseName, posix.basename(stem), path);
      if (posix.basename(stem) === "index") append(this.byBaseName, posix.basename(posix.dirname(stem)), path);
      if (role === "generated") this.generated.add(path);
    }
  }

  isGenerated(path: string): boolean {
    return this.generated.has(path);
  }

  /** The file with any script extension, else the folder's index. A `*` matches anything, slashes too. */
  at(path: string): readonly string[] {
    const stem = stemOf(path).replace(/\/$/, "");
    if (stem.includes("*")) {
      const pattern = new RegExp(`^${stem.split("*").map(escapeRegExp).join(".*")}$`);
      return [...this.byStem].flatMap(([candidate, paths]) => (pattern.test(candidate) ? paths : []));
    }
    const found = this.byStem.get(stem) ?? this.byStem.get(`${stem}/index`) ?? [];
    return found.toSorted((a, b) => Number(b === path) - Number(a === path));
  }

  /** The files that share the longest tail with a path whose start is unknown, such as an alias or a variable. */
  endingLike(path: string): readonly string[] {
    const segments = stemOf(path).split("/").filter(Boolean);
    const candidates = this.byBaseName.get(segments.at(-1) ?? "") ?? [];
    for (let start = 0; start < segments.length && candidates.length > 0; start++) {
      const tail = `/${segments.slice(start).join("/")}`;
      const found = candidates.filter((file) => stemOf(file).endsWith(tail) || stemOf(file).endsWith(`${tail}/index`));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The files that could export this name, for a mention that gives no path. */
  containingWord(word: string): readonly string[] {
    return this.byWord().get(word) ?? [];
  }
}

export const sourceIndexOf = memoizeWeakly((codebase: Codebase) => new SourceIndex(codebase));

function indexWords(sources: readonly Source[]): Map<string, string[]> {
  const byWord = new Map<string, string[]>();
  for (const { path, text } of sources) {
    for (const word of new Set(text.match(/[\p{ID_Continue}$]+/gu))) append(byWord, word, path);
  }
  return byWord;
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
