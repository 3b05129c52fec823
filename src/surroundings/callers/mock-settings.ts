// What Jest's configuration says about automatic mocks.
import { posix } from "node:path";
import picomatch from "picomatch";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { stringsIn } from "../../project/configs/subpath-map.js";
import { packageOf } from "../../project/files/discover.js";
import { isInside } from "../../project/files/paths.js";
import { stemOf } from "../../project/files/source-index.js";
import { readerOf, settingsIn, textsIn } from "../settings/settings.js";
import { UNKNOWN } from "../settings/values.js";

const CONFIG = /^(package\.json|(.*[._-])?jest[\w.-]*\.(json|[cm]?[jt]s)|(craco|config-overrides)[\w.]*\.[cm]?[jt]s)$/;
const AUTOMOCK_FLAG = /--automock\b(?![= ]false)/;

export const jestConfigsOf = memoizeWeakly((codebase: Codebase): string[] => {
  const scripts = codebase.packages.flatMap(({ root, manifest }) =>
    stringsIn(manifest.scripts)
      .flatMap((script) => /\bjest\b.*?\s(?:-c|--config)[= ]["']?([^\s"']+)/.exec(script)?.[1] ?? [])
      .map((path) => posix.join(root, path)),
  );
  const isConfig = (path: string): boolean => CONFIG.test(posix.basename(path)) || /\/\.?jest\/[^/]*config/.test(path);
  const files = [...codebase.otherFiles, ...codebase.sources.map(({ path }) => path)];
  const configs = [...files.filter(isConfig), ...scripts];
  const projects = configs.flatMap((config) => projectConfigsOf(codebase, config, files));
  return [...new Set([...configs, ...projects])];
});

/** Those that `projects` lists by a path or a glob. They may have any name. */
function projectConfigsOf(codebase: Codebase, config: string, files: readonly string[]): string[] {
  const reader = readerOf(codebase);
  const folder = posix.dirname(config);
  return settingsIn(codebase, config, "projects")
    .flatMap(({ value }) => reader.items(value))
    .flatMap((item) => reader.texts(item))
    .filter((text) => /\.(json|[cm]?[jt]s|\{.*\})$/.test(text))
    .flatMap((text) => {
      const glob = text.replace("<rootDir>", ".").replaceAll(UNKNOWN, "**");
      const matches = picomatch(posix.relative(folder, posix.resolve(folder, glob)), { dot: true });
      return files.filter((path) => matches(posix.relative(folder, path)));
    });
}

const automockConfigsOf = memoizeWeakly((codebase: Codebase) => {
  const configs = jestConfigsOf(codebase);
  // A value that cannot be read may be true.
  const enables = (config: string): boolean =>
    settingsIn(codebase, config, "automock")
      .flatMap(({ value }) => readerOf(codebase).alternatives(value))
      .some(({ kind }) => kind !== ts.SyntaxKind.FalseKeyword);
  const spares = (config: string): boolean =>
    textsIn(codebase, config, "unmockedModulePathPatterns").some(({ text }) => /\bresult\b|neverthrow/.test(text));
  const byFlag = codebase.packages
    .filter(({ manifest }) => stringsIn(manifest.scripts).some((script) => AUTOMOCK_FLAG.test(script)))
    .map(({ root }) => posix.join(root, "package.json"));
  return [[...configs.filter(enables), ...byFlag], configs.filter(spares)];
});

export function automockSettingAt(
  codebase: Codebase,
  path: string,
): { enabledIn: string | undefined; sparesRuntime: boolean } {
  const [enabledIn, sparedIn] = automockConfigsOf(codebase).map((configs) =>
    configs.find((config) => isInside(packageOf(codebase, config)?.root ?? codebase.root, path)),
  );
  return { enabledIn, sparesRuntime: sparedIn !== undefined };
}

/** Whether Jest may run the file before every test. */
export function isSetUpFile(codebase: Codebase, path: string): boolean {
  const name = posix.basename(stemOf(path));
  const named = jestConfigsOf(codebase).flatMap((config) =>
    ["setupFiles", "setupFilesAfterEnv"].flatMap((key) => textsIn(codebase, config, key)),
  );
  // Create React App loads this one without being told.
  return (
    name === "setupTests" || named.some(({ text }) => text.endsWith(UNKNOWN) || posix.basename(stemOf(text)) === name)
  );
}
