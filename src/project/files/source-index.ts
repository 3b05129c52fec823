import { posix } from "node:path";
import type { Codebase, Source } from "../codebase.js";
import { append, lazy, memoizeWeakly } from "../collections.js";

const SCRIPT_EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/i;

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
      const stem = fold(stemOf(path));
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
    const stem = fold(stemOf(path)).replace(/\/$/, "");
    if (stem.includes("*")) {
      const pattern = new RegExp(`^${stem.split("*").map(escapeRegExp).join(".*")}$`);
      return [...this.byStem].flatMap(([candidate, paths]) => (pattern.test(candidate) ? paths : []));
    }
    const candidates = [stem, `${stem}/index`].map((each) => this.byStem.get(each) ?? []);
    const exact = candidates.map((files) => files.filter((file) => file.startsWith(stemOf(path).replace(/\/$/, ""))));
    const found = [...exact, ...candidates].find((files) => files.length > 0) ?? [];
    return found.toSorted((a, b) => Number(b === path) - Number(a === path));
  }

  /** The files that share the longest tail with a path whose start is unknown, such as an alias or a variable. */
  endingLike(path: string): readonly string[] {
    const segments = path.split("/").filter(Boolean);
    for (let start = 0; start < segments.length; start++) {
      const found = this.endingIn(segments.slice(start).join("/"));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The files whose path ends with all of `path`, but for the dots that it starts with. */
  endingIn(path: string): readonly string[] {
    const tail = `/${stemOf(path).replace(/^(\.{0,2}\/)+/, "")}`;
    const candidates = this.byBaseName.get(fold(posix.basename(tail))) ?? [];
    // A single word in other letters is more likely another word.
    const spell = hasScriptExtension(path) || tail.lastIndexOf("/") > 0 ? fold : (text: string) => text.normalize();
    const endings = [spell(tail), `${spell(tail)}/index`];
    return candidates.filter((file) => endings.some((ending) => spell(stemOf(file)).endsWith(ending)));
  }

  /** The files that could export this name, for a mention that gives no path. */
  containingWord(word: string): readonly string[] {
    return this.byWord().get(word) ?? [];
  }
}

export const sourceIndexOf = memoizeWeakly((codebase: Codebase) => new SourceIndex(codebase));

/** Windows and macOS find a file whatever the case of its letters, and macOS however its accents are encoded. */
function fold(path: string): string {
  return path.normalize().toLowerCase();
}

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
