// Finds and reads result-migrate.config.json.
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { distance } from "fastest-levenshtein";
import { getNodeValue } from "jsonc-parser";
import { isSourceName } from "../files/file-kinds.js";
import { childPath, foldersUpFrom, relativePath, toPosix } from "../files/paths.js";
import { JsonFile, type Member } from "./json-file.js";
import { CONFIG_NAME, type Key, KEYS, type Settings, type ValueKind } from "./keys.js";

/** The search ends at the top of a git repository: what lies above belongs to another project. */
export function findConfig(from: string): string | undefined {
  for (const folder of foldersUpFrom(from)) {
    if (existsSync(childPath(folder, CONFIG_NAME))) return childPath(folder, CONFIG_NAME);
    if (existsSync(childPath(folder, ".git"))) break;
  }
  return undefined;
}

/** The file's settings, with its paths and globs spelled as flags given in `cwd` would be. */
export function readConfig(path: string, cwd: string): Settings {
  const file = new JsonFile(path, relativePath(cwd, path));
  const folder = toPosix(realpathSync.native(dirname(path)));
  const settings: Record<string, unknown> = {};
  for (const member of file.root ? file.membersOf(file.root, "The configuration") : []) {
    if (member.key === "$schema") continue;
    const key = keyOf(file, member);
    if (key in settings) file.fail(member.keyNode, `"${key}" is given twice.`);
    const [kind] = KEYS[key];
    const value: unknown = getNodeValue(member.value);
    const expected = unmetExpectation(kind, value) ?? unmetEnding(key, value as string);
    if (expected) file.fail(member.value, `"${key}" must be ${expected}, not ${abridged(value)}.`);
    settings[key] = rebased(kind, value, folder, cwd);
    if (key === "paths") requireExisting(file, member, settings[key] as string[], cwd);
  }
  return settings;
}

function keyOf(file: JsonFile, { key, keyNode }: Member): Key {
  if (Object.hasOwn(KEYS, key)) return key as Key;
  if (key === "verify")
    file.fail(keyNode, `"verify" is not a key, so that a cloned repository cannot run a command. Pass --verify.`);
  const plain = (text: string): string => text.slice(0, 100).toLowerCase().replace(/[-_]/g, "");
  const gap = (other: string): number => distance(plain(key), plain(other));
  const nearest = Object.keys(KEYS).reduce((best, other) => (gap(other) < gap(best) ? other : best));
  file.fail(keyNode, `${abridged(key)} is not a key. The nearest one is "${nearest}".`);
}

function unmetExpectation(kind: ValueKind, value: unknown): string | undefined {
  const isText = (each: unknown): boolean => typeof each === "string" && each.trim() !== "" && !each.includes("\0");
  const unless = (holds: boolean, expected: string): string | undefined => (holds ? undefined : expected);
  switch (kind) {
    case "boolean":
      return unless(typeof value === "boolean", "true or false");
    case "seconds":
      return unless(Number.isFinite(value) && (value as number) > 0, "a number above 0");
    case "count":
      return unless(Number.isInteger(value) && (value as number) > 0, "a whole number above 0");
    case "path":
    case "module":
      return unless(isText(value), "a string that is not empty");
    case "paths":
      return unless(Array.isArray(value) && value.length > 0 && value.every(isText), "a list of one or more paths");
    case "globs":
    case "names":
      return unless(Array.isArray(value) && value.every(isText), `a list of ${kind}`);
    default:
      return unless(kind.includes(value as string), kind.map((choice) => `"${choice}"`).join(" or "));
  }
}

/** A cloned repository must not be able to have its text written to a shell's start-up file. */
function unmetEnding(key: Key, path: string): string | undefined {
  if (key === "report" && !/\.html?$/i.test(path)) return "a name that ends in .html";
  return key === "baseline" && !/\.jsonc?$/i.test(path) ? "a name that ends in .json" : undefined;
}

function abridged(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** The file is shared between systems, so a backslash in it is always a separator. */
function rebased(kind: ValueKind, value: unknown, folder: string, cwd: string): unknown {
  const slashed = (text: string): string => text.replaceAll("\\", "/");
  const path = (text: string): string => relativePath(cwd, resolve(folder, slashed(text))) || ".";
  const glob = (text: string): string => {
    if (folder === cwd || isAbsolute(text) || !text.replace(/\/+$/, "").includes("/")) return text;
    // From a folder above the file's, as from any other, only an absolute glob means the same files.
    const [, ups = "", rest = ""] = /^((?:\.\.?\/)*)(.*)$/s.exec(text) ?? [];
    return childPath(toPosix(resolve(folder, ups)).replace(/[*?(){}[\]!+@|]/g, "?"), rest);
  };
  const text = value as string;
  switch (kind) {
    case "path":
      return path(text);
    case "paths":
      return (value as string[]).map(path);
    case "globs":
      return (value as string[]).map(slashed).map(glob);
    case "module":
      return folder !== cwd && namesFile(slashed(text), folder) ? resolve(folder, slashed(text)) : text;
    default:
      return value;
  }
}

function namesFile(runtime: string, folder: string): boolean {
  if (/^\.\.?\//.test(runtime)) return true;
  const isInstalled = (above: string): boolean => existsSync(childPath(above, `node_modules/${runtime.split("/")[0]}`));
  return isSourceName(runtime) && !/^[@#~$]/.test(runtime) && !foldersUpFrom(folder).some(isInstalled);
}

function requireExisting(file: JsonFile, { value }: Member, paths: readonly string[], cwd: string): void {
  const missing = value.children?.[paths.findIndex((path) => !existsSync(resolve(cwd, path)))];
  if (missing) file.fail(missing, `"paths" has ${abridged(missing.value)}, which does not exist.`);
}
