// Sorts kept sites into those that are right as they are, and those that a change would free.
import { isBoundary, type Reason, REASONS } from "../plan/reasons.js";
import { groupBy } from "../project/collections.js";
import type { Site } from "./report.js";

export type KeptSite = Extract<Site, { status: "kept" }>;

/** One thing that the user could do. */
export interface Change {
  readonly advice: string;
  readonly reasons: readonly Reason[];
  /** The sites for which it removes the first obstacle. A second may lie behind it. */
  readonly sites: readonly KeptSite[];
}

export interface Ranking {
  /** By reason, most sites first. */
  readonly boundaries: readonly (readonly KeptSite[])[];
  /** Most sites first. */
  readonly changes: readonly Change[];
}

export function rankObstacles(sites: readonly Site[]): Ranking {
  const kept = sites.filter((site) => site.status === "kept");
  const stays = (site: KeptSite): boolean => isBoundary(site.reason);
  const open = kept.filter((site) => !stays(site));
  return {
    boundaries: largestFirst(kept.filter(stays), ({ reason }) => reason),
    changes: largestFirst(open, changeFor).map((group) => {
      const reasons = largestFirst(group, ({ reason }) => reason).map(([first]) => first!.reason);
      return { advice: REASONS[reasons[0]!].advice, reasons, sites: group };
    }),
  };
}

/** Counting these would make a complete migration look partial. */
export function isLeftByChoice(site: Site): boolean {
  return site.status === "kept" && (site.reason === "test-file" || site.reason === "not-selected");
}

export function largestFirst<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length);
}

/** One flag frees all that ask for it. Any other change is made where the message points, or else at the site. */
function changeFor({ reason, message, kind, file, line, function: name }: KeptSite): string {
  const flag = /\brun (?:again )?(with(?:out)? --[a-z-]+)/i.exec(REASONS[reason].advice)?.[1];
  if (flag) return flag;
  const [, namedFile, namedLine] = /(?:\bat |\()(\S+):(\d+)/.exec(message) ?? [];
  if (namedFile) return [reason, namedFile, reason === "caller-outside-paths" ? "" : namedLine].join(" ");
  return [reason, file, kind === "throw" && name ? name : line].join(" ");
}
