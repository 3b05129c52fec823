// Sorts kept sites into those that are right as they are, and those that a change would free.
import type { ts } from "#ts-morph";
import type { Kept } from "../plan/kept.js";
import { flagFor, isBoundary, type Reason, REASONS } from "../plan/reasons.js";
import { groupBy } from "../project/collections.js";
import type { Place, Site, SiteObstacle } from "./report.js";

export type KeptSite = Extract<Site, { status: "kept" }>;

export function keptFields(
  kept: Kept,
  placeOf?: (node: ts.Node) => Place,
): Omit<KeptSite, "file" | "line" | "column" | "function" | "kind"> {
  const obstacles = [kept, ...(kept.others ?? [])].map(({ reason, message, remedy, isDoubt, at }): SiteObstacle => ({
    reason,
    message,
    advice: remedy ?? REASONS[reason].advice,
    certain: !isDoubt,
    ...(at && { at: placeOf?.(at) }),
  }));
  const { reason, message, output } = kept;
  return { status: "kept", reason, message, obstacles, ...(output !== undefined && { output }) };
}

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
      return { advice: group.find(({ reason }) => reason === reasons[0])!.obstacles[0]!.advice, reasons, sites: group };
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

/** One flag frees all that ask for it. Any other change is made at the obstacle, or else at the site. */
function changeFor({ reason, obstacles: [first], kind, file, line, function: name }: KeptSite): string {
  const place = first?.at ? [first.at.file, first.at.line] : [file, kind === "throw" && name ? name : line];
  return flagFor(reason) ?? [reason, ...place].join(" ");
}
