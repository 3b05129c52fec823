/** A tool that keeps everything changes no behaviour, so a run also fails below these shares of converted sites. */
const LEAST_CONVERTED = { try: 0.5, throw: 0.3 };
/** Fewer sites than this say little of the share. */
const LEAST_SITES = 100;

export class Tally {
  programs = 0;
  failures = [];
  #sites = { try: [0, 0], throw: [0, 0] };
  #reasons = new Map();

  add(verdict) {
    this.programs++;
    if (verdict.fault) this.failures.push(verdict);
    for (const { kind, status, reason } of verdict.sites) {
      this.#sites[kind][status === "converted" ? 0 : 1]++;
      if (reason) this.#reasons.set(`${kind}: ${reason}`, (this.#reasons.get(`${kind}: ${reason}`) ?? 0) + 1);
    }
  }

  /** The kinds of site of which too few were converted. */
  shortfalls() {
    return Object.entries(this.#sites)
      .filter(([kind, [converted, kept]]) => {
        const total = converted + kept;
        return total >= LEAST_SITES && converted / total < LEAST_CONVERTED[kind];
      })
      .map(([kind]) => `Fewer than ${LEAST_CONVERTED[kind] * 100}% of the ${kind} sites were converted.`);
  }

  lines() {
    const shares = Object.entries(this.#sites)
      .filter(([, [converted, kept]]) => converted + kept > 0)
      .map(([kind, [converted, kept]]) => {
        const percent = Math.round((100 * converted) / (converted + kept));
        return `${kind}: ${converted} of ${converted + kept} sites converted (${percent}%)`;
      });
    const reasons = [...this.#reasons]
      .sort(([, a], [, b]) => b - a)
      .map(([reason, count]) => `  kept ${count} ${reason}`);
    return [`${this.programs} programs, ${this.failures.length} failed`, ...shares, ...reasons];
  }
}
