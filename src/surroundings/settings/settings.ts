// Finds a setting in config files, wherever in them it stands and in whatever they import.
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { groupBy, memoize, memoizeWeakly } from "../../project/collections.js";
import { displayName } from "../../project/files/other-files.js";
import { assignedTo, filesLoadedBy, filesNamed, isAccess, nameOf, nodesIn, treeAt } from "./trees.js";
import { UNKNOWN, valueOf, ValueReader, type Member } from "./values.js";

/** Keys whose string names another config file. */
const BASE_KEYS = new Set(["preset", "extends"]);
/** A config may import the application itself, which holds no settings. */
const MAX_IMPORT_DEPTH = 3;

export interface Setting {
  /** The key, or the access that is assigned to. */
  readonly at: ts.Node;
  readonly value: ts.Node;
}

export const readerOf = memoizeWeakly((codebase: Codebase) => new ValueReader(codebase));

/** Each value that a config gives to `key`: as a property, by an assignment, or by `key.push(…)`. */
export function settingsIn(codebase: Codebase, config: string, key: string): Setting[] {
  return placesOf(codebase, config, key).flatMap((at): Setting[] => {
    if (ts.isObjectLiteralElementLike(at)) return [{ at, value: valueOf(at) }];
    const assigned = assignedTo(at);
    if (assigned) return [{ at, value: assigned }];
    const call = at.parent.parent;
    const isAddedTo = ts.isCallExpression(call) && ["push", "unshift"].includes(nameOf(call.expression) ?? "");
    return isAddedTo && call.expression === at.parent ? call.arguments.map((value) => ({ at, value })) : [];
  });
}

/** The entries of a setting that is a table, or a list of objects. Those of `key[name] = …` count too. */
export function entriesIn(codebase: Codebase, config: string, key: string): (Member & Setting)[] {
  const reader = readerOf(codebase);
  const written = settingsIn(codebase, config, key).flatMap(({ at, value }) =>
    reader.items(value).flatMap((item) => reader.members(item).map((member) => ({ at, ...member }))),
  );
  const added = placesOf(codebase, config, key).flatMap((at) => {
    const { parent } = at;
    if (ts.isCallExpression(parent) && nameOf(parent.expression) === "assign" && parent.arguments[0] === at)
      return parent.arguments.slice(1).flatMap((more) => reader.members(more).map((member) => ({ at, ...member })));
    const value = assignedTo(parent);
    return value && isAccess(parent) && parent.expression === at ? [{ at, key: reader.key(parent), value }] : [];
  });
  return [...written, ...added].filter((entry) => entry.key !== undefined || !isInherited(entry.value, key));
}

/** The strings in a setting such as `files.params`, at any depth. What cannot be read is there as `UNKNOWN`. */
export function textsIn(codebase: Codebase, config: string, setting: string): { at: ts.Node; text: string }[] {
  const reader = readerOf(codebase);
  const [first = "", ...rest] = setting.split(".");
  const textsOf = (node: ts.Node, keys: readonly string[], outer: readonly ts.Node[]): string[] =>
    reader.items(node).flatMap((item) => {
      if (isInherited(item, first) || outer.includes(item)) return [];
      if (!ts.isObjectLiteralExpression(item))
        // A string has no keys, so of the texts only a wholly unknown one may hold the setting.
        return reader.texts(item).filter((text) => keys.length === 0 || text === UNKNOWN);
      return reader
        .members(item)
        .filter(({ key }) => keys.length === 0 || key === undefined || key === keys[0])
        .flatMap(({ value }) => textsOf(value, keys.slice(1), [...outer, item]));
    });
  return settingsIn(codebase, config, first).flatMap(({ at, value }) =>
    textsOf(value, rest, []).map((text) => ({ at, text })),
  );
}

/** `vite.config.ts:7`, for messages. */
export function placeOf(codebase: Codebase, node: ts.Node): string {
  const file = node.getSourceFile();
  return `${displayName(codebase, file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** `...base.alias` in `alias`: the tool's defaults, or what another file sets, which is found there. */
function isInherited(value: ts.Node, key: string): boolean {
  return isAccess(value) && nameOf(value) === key;
}

function placesOf(codebase: Codebase, config: string, key: string): ts.Node[] {
  return filesOf(codebase)(config).flatMap((file) => placesByKey(codebase)(file).get(key) ?? []);
}

const placesByKey = memoizeWeakly((codebase: Codebase) =>
  memoize((file: ts.SourceFile) => {
    const places = nodesIn(file).filter((node) => ts.isObjectLiteralElementLike(node) || isAccess(node));
    return groupBy(places, (place) => readerOf(codebase).key(place));
  }),
);

/** A config file, with the project's files that it imports or extends. */
const filesOf = memoizeWeakly((codebase: Codebase) =>
  memoize((config: string): ts.SourceFile[] => {
    const first = treeAt(codebase, config);
    const depths = new Map(first ? [[first, 0]] : []);
    const loadedBy = (node: ts.Node): ts.SourceFile[] => {
      const base = ts.isPropertyAssignment(node) && BASE_KEYS.has(nameOf(node) ?? "") ? node.initializer : undefined;
      if (!base || !ts.isStringLiteralLike(base)) return filesLoadedBy(codebase, node);
      const path = base.text.replace("<rootDir>", ".");
      const names = path.startsWith(".") ? [path] : [];
      return [...names, `${path}/jest-preset`, `${path}/jest-preset.json`].flatMap((name) =>
        filesNamed(codebase, node.getSourceFile().fileName, name),
      );
    };
    // The map grows while it is walked.
    for (const [file, depth] of depths) {
      for (const next of depth < MAX_IMPORT_DEPTH ? nodesIn(file).flatMap(loadedBy) : [])
        if (!depths.has(next)) depths.set(next, depth + 1);
    }
    return [...depths.keys()];
  }),
);
