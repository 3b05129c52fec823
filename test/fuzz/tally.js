/**
 * Sites are counted in the text, so the shares do not rest on the tool's own report. A tool that keeps everything
 * changes no behaviour, so a run also fails below the `least` share.
 */
const SITES = {
  try: { pattern: /(?<!\.)\bcatch\b/g, least: 0.5 },
  throw: { pattern: /\bthrow\b/g, least: 0.3 },
};
/** Fewer sites than this say little of the share. */
const LEAST_SITES = 100;

/** What the output is made of. An import whose name is taken is renamed. */
const WRAPPER = /(?<![.\w])(safe|until|trySafe|tryUntil)\d*\(/g;
const UNWRAP = /\bunwrap(?!Or)\w*[()]/g;

const countIn = (tree, pattern) => [...tree.values()].join("\n").match(pattern)?.length ?? 0;

export class Tally {
  programs = 0;
  failures = [];
  #output = { wrappers: 0, dropped: 0, unwraps: 0 };
  #counts;
  #reasons = new Map();

  /** `only` is the half of the migration that runs, if not both. */
  constructor(only) {
    this.#counts = (only ? [only] : Object.keys(SITES)).map((kind) => ({ kind, ...SITES[kind], total: 0, gone: 0 }));
  }

  add(verdict) {
    this.programs++;
    if (verdict.fault) this.failures.push(verdict);
    for (const count of this.#counts) {
      const before = countIn(verdict.before, count.pattern);
      count.total += before;
      count.gone += before - countIn(verdict.after, count.pattern);
    }
    this.#countOutput(verdict);
    for (const { kind, reason } of verdict.sites) {
      if (reason) this.#reasons.set(`${kind}: ${reason}`, (this.#reasons.get(`${kind}: ${reason}`) ?? 0) + 1);
    }
  }

  /** A program's try/catch statements that went, less the wrappers that came, are those that needed none. */
  #countOutput({ before, after }) {
    const added = (pattern) => countIn(after, pattern) - countIn(before, pattern);
    const wrappers = added(WRAPPER);
    this.#output.wrappers += wrappers;
    this.#output.dropped += Math.max(0, -added(SITES.try.pattern) - wrappers);
    this.#output.unwraps += added(UNWRAP);
  }

  /** A sentence for each kind of site of which too few were converted. */
  shortfalls() {
    return this.#counts
      .filter(({ total, gone, least }) => total >= LEAST_SITES && gone / total < least)
      .map(({ kind, least }) => `Fewer than ${least * 100}% of the ${kind} sites were converted.`);
  }

  lines() {
    const shares = this.#counts
      .filter(({ total }) => total > 0)
      .map(({ kind, total, gone }) => `${kind}: ${gone} of ${total} converted (${Math.round((100 * gone) / total)}%)`);
    const reasons = [...this.#reasons]
      .sort(([, a], [, b]) => b - a)
      .map(([reason, count]) => `  kept ${count} ${reason}`);
    const { wrappers, dropped, unwraps } = this.#output;
    const output = `output: ${wrappers} wrappers, ${dropped} dropped wrappers, ${unwraps} unwraps`;
    return [`${this.programs} programs, ${this.failures.length} failed`, ...shares, output, ...reasons];
  }
}
