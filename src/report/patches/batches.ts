// Sorts groups of changes into what one reviewer would read in one go.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Plan } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import { foldersUpFrom, isInside, relativePath } from "../../project/files/paths.js";
import { bySourceOrder, fileOf, type Unit } from "./groups.js";

const MIN_HUB_CALLS = 8;

export interface Group {
  readonly units: readonly Unit[];
  /** What is withheld from the steps before it. */
  readonly releases: readonly ts.Node[];
  /** Where its failures start. */
  readonly folder: string;
  /** It cannot be cut any further. */
  readonly isPart?: boolean;
}

/** No patch mixes two of the lists: they differ in their owners, or in their folder below the one that all share. */
export function areasOf(
  groups: readonly Unit[][],
  plan: Plan,
  ownersOf: (path: string) => readonly string[],
): Group[][] {
  const placed = groups.map((units) => {
    const throwers = units.filter(({ node }) => plan.functions.get(node)?.throws.length);
    const { node: anchor } = (throwers.length > 0 ? throwers : units).at(-1)!;
    const files = units.flatMap(({ node, calls }) => [node, ...calls]).map(fileOf);
    const owners = [...new Set(files.flatMap(ownersOf))].sort().join(" ");
    const releases = units.map(({ node }) => node);
    return { units, releases, anchor, owners, folder: posix.dirname(fileOf(anchor)) };
  });
  placed.sort((a, b) => (a.folder === b.folder ? bySourceOrder(a.anchor, b.anchor) : a.folder < b.folder ? -1 : 1));
  const top = sharedFolder(placed.map(({ folder }) => folder));
  return [...groupBy(placed, ({ folder, owners }) => `${relativePath(top, folder).split("/")[0]}/${owners}`).values()];
}

/**
 * Cuts a group after each function that throws, and each try/catch that calls none. Callers come first, so a call is
 * edited once, with its callee. A function that only passes failures on changes when the first of them reaches it.
 */
export function partsOf({ units, folder }: Group, plan: Plan): Group[] {
  const isRelay = (node: ts.Node): boolean => plan.functions.get(node)?.throws.length === 0;
  const parts: Unit[][] = [[]];
  for (const unit of units) {
    parts.at(-1)!.push(unit);
    if (!isRelay(unit.node) && !unit.holdsCall) parts.push([]);
  }
  const nodesOf = (own: readonly Unit[]): ts.Node[] => own.map(({ node }) => node);
  return parts
    .filter((part) => part.length > 0)
    .map((part, index) => ({
      units: part,
      releases: [...nodesOf(part), ...(index === 0 ? nodesOf(units).filter(isRelay) : [])],
      folder,
      isPart: true,
    }));
}

/** Units that stay connected without the hubs. */
interface Piece {
  readonly nodes: readonly ts.Node[];
  readonly lines: number;
}

/**
 * The functions without which a group falls into pieces of at most `limit` lines: those that a large share of it calls,
 * those that would join too many callers, and all that they call.
 */
export function hubsOf(group: Group, linesOf: (group: Group) => number, limit: number): Set<ts.Node> {
  const { units } = group;
  const hubs = new Set<ts.Node>();
  const pieces = new Map<ts.Node, Piece>();
  const isInHub = (node: ts.Node): boolean => !!ts.findAncestor(node, (each) => hubs.has(each));
  const pieceAround = (node: ts.Node): Piece[] => {
    const outer = ts.findAncestor(node.parent, (each) => pieces.has(each));
    return outer ? [pieces.get(outer)!] : [];
  };
  // Callers come first, so one pass finds all.
  for (const unit of units) {
    const { node, calls } = unit;
    const joined = [...new Set([node, ...calls].flatMap(pieceAround))];
    const lines = joined.reduce((sum, piece) => sum + piece.lines, linesOf({ ...group, units: [unit] }));
    const isMuchUsed = calls.length > Math.max(MIN_HUB_CALLS, Math.sqrt(units.length));
    if (isMuchUsed || (lines > limit && joined.length > 0) || [node, ...calls].some(isInHub)) hubs.add(node);
    else {
      const piece = { nodes: [node, ...joined.flatMap(({ nodes }) => nodes)], lines };
      for (const member of piece.nodes) pieces.set(member, piece);
    }
  }
  return hubs;
}

export function sharedFolder(folders: readonly string[]): string {
  const [first = "/"] = folders;
  return foldersUpFrom(first).find((above) => folders.every((folder) => isInside(above, folder))) ?? "/";
}

/**
 * How many of `groups` to take for a patch of about `limit` lines; at least one.
 * A folder that does not fit any more waits for the next patch.
 */
export function countThatFit(groups: readonly Group[], linesOf: (group: Group) => number, limit: number): number {
  let [taken, lines] = [0, 0];
  for (const group of groups) {
    lines += linesOf(group);
    if (lines > limit) break;
    taken++;
  }
  const startOfCutFolder = groups.slice(0, taken).findIndex(({ folder }) => folder === groups[taken]?.folder);
  return startOfCutFolder > 0 ? startOfCutFolder : Math.max(taken, 1);
}
