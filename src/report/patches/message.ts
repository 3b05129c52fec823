// The commit message of a step: what it converts.
import { posix } from "node:path";
import type { ts } from "#ts-morph";
import { type Plan, restoresException } from "../../plan/plan.js";
import { groupBy } from "../../project/collections.js";
import { relativePath } from "../../project/files/paths.js";
import { largestFirst } from "../obstacles.js";
import { qualifiedName } from "../places.js";
import { count } from "../wording.js";
import { sharedFolder } from "./batches.js";
import { bySourceOrder, fileOf } from "./groups.js";
import type { Step } from "./series.js";

export interface Message {
  readonly subject: string;
  /** Lines. */
  readonly body: readonly string[];
}

const MAX_SUBJECT_NAME = 30;

/** Files are named from `top`, as the diff names them. */
export function messageOf({ changes, from, to }: Step, top: string, owners: readonly string[]): Message {
  const ownerLines = owners.length > 0 ? ["", `Owners: ${owners.join(", ")}`] : [];
  if (!to) {
    const verb = changes.some(({ before }) => before === undefined) ? "Add" : "Upgrade";
    return { subject: `${verb} the Result runtime`, body: ["The patches that follow import it.", ...ownerLines] };
  }
  const sites = [...to.sites].flatMap(([site, kept]) => (kept || isConverted(from, site) ? [] : [site]));
  const tries = [...to.tries.keys()].filter((node) => !from?.tries.has(node));
  const functions = [...to.functions.values()].filter(({ fn }) => !from?.functions.has(fn));
  const whose = (isWidened: boolean): ts.Node[] =>
    functions.filter((it) => it.isWidened === isWidened).map(({ fn }) => fn);
  const unwraps = [...to.calls.values()].filter((use) => restoresException(use) && !from?.calls.has(use.call));

  const origins = sites.length > 0 ? sites.sort(bySourceOrder).map(fileOf) : changes.map(({ path }) => path);
  const place = placeNameOf(origins, top);
  const throwCount = sites.length - tries.length;
  const converted = [
    ...(tries.length > 0 ? [`${tries.length} try/catch`] : []),
    ...(throwCount > 0 ? [count(throwCount, "throw")] : []),
  ];
  const sections = [
    listed("These functions now return a Result:", whose(false), top),
    listed("These returned one already, and gain errors:", whose(true), top),
    listed("The try/catch statements in these become Results:", tries, top),
    listed(
      "These unwrap a Result, and so throw as before:",
      unwraps.map(({ call }) => call),
      top,
    ),
  ];
  return {
    subject: `Convert ${converted.join(" and ") || "calls"} in ${place} to Results`,
    body: ["Made by result-migrate. The program does the same as before.", ...sections.flat(), ...ownerLines],
  };
}

/** Their file, or their folder. Where that is as wide as `src`, the file that has the most. */
function placeNameOf(paths: readonly string[], top: string): string {
  const [[busiest = top] = [], ...others] = largestFirst(paths, (path) => path);
  const short = (path: string): string => {
    const name = relativePath(top, path);
    return name.length > MAX_SUBJECT_NAME ? name.split("/").slice(-2).join("/") : name;
  };
  const folder = sharedFolder(paths.map(posix.dirname));
  if (others.length === 0) return short(busiest);
  const isWide = /^(src|source|lib|app|packages|apps)?$/.test(posix.basename(relativePath(top, folder)));
  return isWide ? `${short(busiest)} and ${others.length} more` : short(folder);
}

function isConverted(plan: Plan | undefined, site: ts.Node): boolean {
  const sites: ReadonlyMap<ts.Node, unknown> | undefined = plan?.sites;
  return !!sites?.has(site) && sites.get(site) === undefined;
}

function listed(heading: string, nodes: ts.Node[], top: string): string[] {
  const items = [...groupBy(nodes.sort(bySourceOrder), fileOf)].map(([path, own]) => {
    const names = new Set(own.map((node) => qualifiedName(node) || "(top level)"));
    return `- ${relativePath(top, path)}: ${[...names].join(", ")}`;
  });
  return items.length > 0 ? ["", heading, ...items] : [];
}
