// A published file must find the runtime that it imports in the same tarball.
import { posix } from "node:path";
import type { Codebase, Package } from "../project/codebase.js";
import { memoize, memoizeWeakly } from "../project/collections.js";
import { sourcesBehind } from "../project/configs/built-files.js";
import { allConfigs } from "../project/configs/configs.js";
import { MAIN_FIELDS } from "../project/configs/package-imports.js";
import { excluderOf } from "../project/configs/published-files.js";
import { stringsIn } from "../project/configs/subpath-map.js";
import { packageOf } from "../project/files/discover.js";
import { isDeclarationName } from "../project/files/file-kinds.js";
import { isInside, relativePath } from "../project/files/paths.js";
import { stemOf } from "../project/files/source-index.js";
import { commonFolder } from "../rewrite/imports/build-roots.js";

/** A build that writes one file for each source. */
interface Layout {
  readonly from: string;
  readonly to: string;
  readonly writes: "code" | "declarations";
}

export function publishingWarnings(codebase: Codebase, runtime: string, importers: readonly string[]): string[] {
  const nameOf = (path: string): string => relativePath(codebase.cwd, path);
  const owners = new Set(importers.flatMap((path) => packageOf(codebase, path) ?? []));
  return [...owners].flatMap((owner) => {
    if (owner.manifest.private === true) return [];
    const own = importers.filter((path) => packageOf(codebase, path) === owner);
    const manifest = `${owner.root}/package.json`;
    const isPublished = (path: string | undefined): boolean => path !== undefined && !excluderOf(owner, path);
    if (!isInside(owner.root, runtime))
      return [`${nameOf(runtime)} lies outside the package of ${nameOf(manifest)}, and will not be published with it.`];

    const forms = [(path: string) => path, ...layoutsOf(codebase)(owner).map((layout) => outputOf.bind(null, layout))];
    return forms.flatMap((formOf) => {
      const needed = formOf(runtime);
      const excluder = needed && own.map(formOf).some(isPublished) ? excluderOf(owner, needed) : undefined;
      if (!needed || !excluder) return [];
      const unless = needed === runtime ? "" : " That does no harm if the build bundles it.";
      return excluder === manifest
        ? [`Add ${nameOf(needed)} to "files" in ${nameOf(manifest)}, or it will not be published.${unless}`]
        : [`${nameOf(excluder)} leaves out ${nameOf(needed)}, so it will not be published.${unless}`];
    });
  });
}

function outputOf({ from, to, writes }: Layout, source: string): string | undefined {
  if (!isInside(from, source)) return undefined;
  const [, kind = ""] = /\.([cm])[jt]s$/.exec(source) ?? [];
  return posix.join(to, posix.relative(from, stemOf(source))) + (writes === "code" ? `.${kind}js` : `.d.${kind}ts`);
}

const layoutsOf = memoizeWeakly((codebase: Codebase) =>
  memoize((owner: Package) => [...layoutsOfConfigs(codebase, owner), ...layoutsOfEntries(codebase, owner)]),
);

function layoutsOfConfigs(codebase: Codebase, owner: Package): Layout[] {
  return allConfigs(codebase).flatMap(({ path = "", options, files }) => {
    const inputs = [...files].filter((file) => !isDeclarationName(file));
    const from = options.rootDir ?? (options.composite ? posix.dirname(path) : commonFolder(inputs));
    if (from === undefined || options.noEmit || packageOf(codebase, path) !== owner) return [];
    const to = options.outDir ?? from;
    const layouts: Layout[] = options.emitDeclarationOnly ? [] : [{ from, to, writes: "code" }];
    const isDeclared = options.declaration ?? options.composite;
    return isDeclared ? [...layouts, { from, to: options.declarationDir ?? to, writes: "declarations" }] : layouts;
  });
}

/** For Babel, SWC and flags of `tsc`: `lib/a/index.js`, built from `src/a/index.ts`, shows that `src` goes to `lib`. */
function layoutsOfEntries(codebase: Codebase, { root, manifest }: Package): Layout[] {
  const entries = stringsIn([...MAIN_FIELDS.map((field) => manifest[field]), manifest.exports, manifest.bin]);
  return entries.flatMap((entry): Layout[] => {
    const built = posix.join(root, entry);
    const [source] = entry.includes("*") || !/\.js$|\.d\.ts$/.test(entry) ? [] : sourcesBehind(codebase, built);
    if (source === undefined || source === built) return [];
    const [from, to] = [stemOf(source).split("/"), stemOf(built).split("/")];
    if (from.at(-1) !== to.at(-1)) return [];
    while (from.join("/") !== root && from.at(-1) === to.at(-1)) {
      from.pop();
      to.pop();
    }
    return [{ from: from.join("/"), to: to.join("/"), writes: isDeclarationName(built) ? "declarations" : "code" }];
  });
}
