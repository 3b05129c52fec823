import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { looksCompiled, typeScriptTwins } from "./build-output.js";
import type { Codebase, FileRole, Package, Source, UnreadSource } from "../codebase.js";
import { memoize, memoizeWeakly } from "../collections.js";
import { isComponentName, isGenerated, isMinified, isSourceName, isTestPath } from "./file-kinds.js";
import { MAX_FILE_BYTES, TOO_LARGE_MESSAGE } from "../limits.js";
import { onlyConfiguresFolder, readPackage } from "../configs/manifest.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, isInside, relativePath, toPosix } from "./paths.js";
import { findRoot } from "./root.js";
import { callersAmong } from "./set-aside.js";
import { describeError, errorCode } from "../system-error.js";
import { decode } from "./text.js";
import { type ListedFile, listFiles } from "./walk.js";
import { isInWorkspaceMember } from "../configs/workspaces.js";
import { resolveTyped } from "./typed-paths.js";
import { readComponents } from "../components/components.js";

type Scope = Pick<Codebase, "cwd" | "root" | "paths">;
type Contents = { text: string } | Pick<UnreadSource, "text" | "problem" | "message">;

/** Finds the project around the paths and reads every source file in it. All paths in the answer have links resolved. */
export function discover(options: {
  cwd: string;
  paths: readonly string[] | undefined;
  ignore: readonly string[];
}): Codebase {
  const cwd = realPath(process.cwd(), options.cwd);
  const given = options.paths?.length ? options.paths : [existsSync(childPath(cwd, "src")) ? "src" : "."];
  const paths = [...new Set(given.map((path) => realPath(cwd, path)))];
  const scope: Scope = { cwd, root: findRoot(cwd, paths), paths };

  const found = listFiles({ ...scope, ignore: options.ignore });
  const ordinary = found.filter(({ aside }) => !aside);
  const packages = readPackages(ordinary, scope);
  const setAside = found.filter(({ aside }) => aside);
  const files = [...ordinary, ...callersAmong(setAside, ordinary, packages)];
  const owners = packages.filter((candidate) => !onlyConfiguresFolder(candidate));
  const listed = new Set(files.map((file) => file.path));
  const sources: Source[] = [];
  const unread: UnreadSource[] = [];
  const otherFiles: string[] = [];
  const componentFiles: Source[] = [];

  for (const { path, isIgnored, aside } of files) {
    if (!isSourceName(path)) otherFiles.push(path);
    if (!isSourceName(path) && !isComponentName(path)) continue;
    const contents = readSource(path);
    const hasTwin = typeScriptTwins(path).some((twin) => listed.has(twin));
    // Compiled in place: its calls are those of its twin, and the next build replaces it.
    if (hasTwin && (isIgnored || looksCompiled(contents.text))) continue;

    const pathInPackage = relativePath(packageOf({ packages: owners }, path)?.root ?? scope.root, path);
    let role: FileRole = paths.some((folder) => isInside(folder, path)) ? "editable" : "outside-paths";
    if (isIgnored) role = "ignored";
    else if (hasTwin || aside?.isOutput || isGenerated(pathInPackage, contents.text)) role = "generated";

    const source = { path, role, isTest: isTestPath(pathInPackage), ...contents };
    if ("problem" in source) unread.push(source);
    else (isComponentName(path) ? componentFiles : sources).push(source);
  }
  const { components, scripts } = readComponents(componentFiles, sources);
  return { ...scope, sources: [...sources, ...scripts], components, unread, otherFiles, packages };
}

/** The innermost package that holds a file. */
export function packageOf(codebase: Pick<Codebase, "packages">, path: string): Package | undefined {
  return ownersAmong(codebase.packages)(path);
}

const ownersAmong = memoizeWeakly((packages: readonly Package[]) =>
  memoize((path: string) => packages.find(({ root }) => isInside(root, path))),
);

function realPath(from: string, path: string): string {
  try {
    return toPosix(realpathSync.native(resolveTyped(from, path)));
  } catch (error) {
    const isMissing = errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR";
    throw new MigrateError(isMissing ? `${path} does not exist.` : `Cannot read ${path}: ${describeError(error)}.`);
  }
}

function readPackages(files: readonly ListedFile[], scope: Scope): Package[] {
  const packages: Package[] = [];
  for (const file of files.filter(({ path }) => path.endsWith("/package.json"))) {
    try {
      packages.push(readPackage(toPosix(dirname(file.path)), scope.cwd));
    } catch (error) {
      if (manifestMatters(file, scope)) throw error;
    }
  }
  return packages.sort((a, b) => b.root.length - a.root.length);
}

/** Templates and test data hold manifests that are broken on purpose. */
function manifestMatters({ path, isIgnored }: ListedFile, { cwd, root, paths }: Scope): boolean {
  const folder = toPosix(dirname(path));
  if (paths.some((given) => isInside(folder, given))) return true;
  if (isIgnored || isTestPath(relativePath(root, path))) return false;
  return paths.some((given) => isInside(given, folder)) || isInWorkspaceMember(root, folder, cwd);
}

function readSource(path: string): Contents {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) {
      // Only searched for names, so it need not be decoded exactly.
      return { text: readFileSync(path, "utf8"), problem: "too-large", message: TOO_LARGE_MESSAGE };
    }
    const text = decode(readFileSync(path));
    if (path.includes("\\")) {
      return { text, problem: "unreadable", message: "The compiler takes the backslash in its name for a separator." };
    }
    return isMinified(path, text) ? { text, problem: "minified", message: "It is minified." } : { text };
  } catch (error) {
    return { text: "", problem: "unreadable", message: `It cannot be read: ${describeError(error)}.` };
  }
}
