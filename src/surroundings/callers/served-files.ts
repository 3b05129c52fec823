import { posix } from "node:path";
import type { Codebase } from "../../project/codebase.js";
import { packageOf } from "../../project/files/discover.js";
import { componentsOf, resolveUrl, scriptTagsIn } from "./components.js";
import { parseLooseJson, readOtherFiles } from "../../project/files/other-files.js";
import { stringsIn } from "../../project/configs/subpath-map.js";

export function isInServedFolder(codebase: Codebase, path: string): boolean {
  const root = packageOf(codebase, path)?.root ?? codebase.root;
  // TypeScript has to be built first, so `src/public/api.ts` is only a module with that name.
  return /(^|\/)(public|static|wwwroot)\/.*\.[cm]?js$/.test(posix.relative(root, path));
}

/** The files that a page or a browser extension loads as scripts, not as modules. */
export function classicScripts(codebase: Codebase): Set<string> {
  // Vue bundles a script's `src`, and so does Astro if that is the only attribute.
  const isClassic = (path: string, tag: string): boolean =>
    path.endsWith(".astro")
      ? !/^<script\s+src\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)\s*\/?>$/.test(tag)
      : !path.endsWith(".vue") && !/\stype\s*=\s*["']?module/i.test(tag);

  const fromPages = componentsOf(codebase).flatMap(({ path, text }) =>
    scriptTagsIn(text).flatMap(({ tag, url }) => (isClassic(path, tag) ? resolveUrl(codebase, path, url) : [])),
  );
  const fromExtensions = readOtherFiles(codebase, (name) => name === "manifest.json").flatMap((file) => {
    const { content_scripts, background } = parseLooseJson(file);
    const isModule = stringsIn(background).includes("module");
    return stringsIn([content_scripts, isModule ? [] : background])
      .filter((url) => url.endsWith(".js"))
      .flatMap((url) => resolveUrl(codebase, file.path, url));
  });
  return new Set([...fromPages, ...fromExtensions]);
}
