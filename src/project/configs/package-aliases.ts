// A dependency on a package of the codebase may be listed under a name that is not that package's own.
import { posix } from "node:path";
import type { Codebase, Package } from "../codebase.js";
import { append, memoizeWeakly } from "../collections.js";
import { dependenciesOf } from "./dependencies.js";

const BY_FOLDER = /^(?:(?:file|link|portal):|workspace:(?=\.)|(?=\.{1,2}\/))(.+)/;
const BY_NAME = /^workspace:(@?[^@]+)(?:@|$)/;

const aliasesByRoot = memoizeWeakly(({ packages }: Codebase) => {
  const aliases = new Map<string, string[]>();
  const rootsByName = new Map(packages.map(({ root, manifest }) => [manifest.name, root]));
  for (const user of packages) {
    for (const [alias, range] of Object.entries(dependenciesOf(user))) {
      const [folder, name] = [BY_FOLDER, BY_NAME].map((pattern) => pattern.exec(String(range))?.[1]);
      const root = folder ? posix.join(user.root, folder).replace(/\/$/, "") : name && rootsByName.get(name);
      if (root) append(aliases, root, alias);
    }
  }
  return aliases;
});

export function importNamesOf(codebase: Codebase, { root, manifest }: Package): string[] {
  const own = typeof manifest.name === "string" ? [manifest.name] : [];
  return [...own, ...(aliasesByRoot(codebase).get(root) ?? [])];
}
