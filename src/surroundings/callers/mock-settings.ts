// What a test runner's configuration says about replacing modules.
import { posix } from "node:path";
import type { Codebase } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import { readOtherFiles, type OtherFile } from "../../project/files/other-files.js";
import { isInside } from "../../project/files/paths.js";

const CONFIG = /^(package\.json|\.?jest[\w.-]*\.(json|[cm]?[jt]s))$/;
const AUTOMOCK = /^(?!\s*(\/\/|\*)).*(\bautomock["']?\s*:\s*true|--automock\b(?![= ]false))/m;
const SPARED_RUNTIME = /\bunmockedModulePathPatterns["']?\s*:\s*\[[^\]]*(\bresult\b|neverthrow)/;
const MAPPER = /\bmoduleNameMapper["']?\s*:\s*\{((?:"[^"]*"|'[^']*'|[^{}"'])*)\}/g;
const FIXED_MAPPING = /["']([^"'\n]+)["']\s*:\s*["'][^"'$\n]+["']/g;

const configsOf = memoizeWeakly((codebase: Codebase): OtherFile[] => [
  ...readOtherFiles(codebase, (name) => CONFIG.test(name)),
  ...codebase.sources.filter(({ path }) => CONFIG.test(posix.basename(path))),
]);

const automockConfigsOf = memoizeWeakly((codebase: Codebase) =>
  [AUTOMOCK, SPARED_RUNTIME].map((setting) => configsOf(codebase).filter(({ text }) => setting.test(text))),
);

export function automockSettingAt(
  codebase: Codebase,
  path: string,
): { enabledIn: string | undefined; sparesRuntime: boolean } {
  const [enabledIn, sparedIn] = automockConfigsOf(codebase).map(
    (configs) =>
      configs.find((config) => isInside(packageOf(codebase, config.path)?.root ?? codebase.root, path))?.path,
  );
  return { enabledIn, sparesRuntime: sparedIn !== undefined };
}

/** The base name of each module that a pattern such as `^@/db$` maps to one fixed file, with the config that says so. */
export const mappedModulesOf = memoizeWeakly((codebase: Codebase): ReadonlyMap<string, string> => {
  const entries = configsOf(codebase).flatMap(({ path, text }) =>
    [...text.matchAll(MAPPER)]
      .flatMap(([, table = ""]) => [...table.matchAll(FIXED_MAPPING)])
      .flatMap(([, pattern = ""]) => /(?:^|[/^])([\w-]+)(?:\(?\\*\.[cm]?[jt]sx?\)?\??)?\$?$/.exec(pattern)?.[1] ?? [])
      .map((name) => [name, path] as const),
  );
  return new Map(entries);
});
