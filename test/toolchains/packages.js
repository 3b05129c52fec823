// Cases that each need dependencies of their own, as the packages of one workspace, so that one run migrates them all.
import { beforeAll, expect, test } from "vitest";
import { migrateCopy, treeOf } from "../support/cases.js";

export const TRY = `try { return JSON.parse(text); } catch { return null; }`;
export const AWAITING_TRY = `try { await load(); await save(); } catch (error) { console.warn(error); }`;
export const GUARD = `(user) { if (!user) throw new Error("not signed in"); return user; }`;

/**
 * A case is its name, its `dependencies` in one string, its files, and what becomes of its sites: a reason or
 * "converted" for each, in the order of the report. Gives an object that holds the new `tree` once tests run.
 */
export function testPackages(cases, { options = {}, sharedFiles = {} } = {}) {
  const folderOf = (name) => `packages/p${cases.findIndex(([other]) => other === name)}/`;
  const files = cases.flatMap(([name, dependencies, own]) => {
    const ranges = Object.fromEntries((dependencies.match(/\S+/g) ?? []).map((each) => [each, "*"]));
    const manifest = { private: true, type: "module", dependencies: ranges, ...own["package.json"] };
    return Object.entries({ ...own, "package.json": manifest }).map(([path, text]) => [folderOf(name) + path, text]);
  });
  const tree = treeOf({
    "package.json": { private: true, workspaces: ["packages/*"] },
    ...sharedFiles,
    ...Object.fromEntries(files),
  });
  const migration = { textOf: (name, path) => migration.tree.get(folderOf(name) + path) };
  beforeAll(async () => Object.assign(migration, await migrateCopy(tree, { paths: ["."], ...options })));

  test.each(cases)("%s", (name, _, __, outcomes) => {
    const sites = migration.report.sites.filter(({ file }) => file.startsWith(folderOf(name)));
    const found = sites.map(({ reason, status }) => reason ?? status);
    expect(found.join(" "), sites.map(({ message }) => message).join("\n")).toBe(outcomes);
  });
  return migration;
}
