import picomatch from "picomatch";
import { readPackage } from "./manifest.js";
import { childPath, foldersUpFrom, isInside, relativePath } from "../files/paths.js";
import { readText } from "../files/text.js";
import { readingsOfGlob } from "../files/typed-paths.js";

/** Whether `folder` is, or lies in, a member of a workspace that `root` declares. */
export function isInWorkspaceMember(root: string, folder: string, cwd: string): boolean {
  const globs = memberGlobs(root, cwd)
    .flatMap(readingsOfGlob)
    .map((glob) => glob.replace(/^(!?)\.\//, "$1").replace(/\/+$/, ""));
  const included = globs.filter((glob) => glob !== "" && !glob.startsWith("!"));
  const excluded = globs.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1));
  const isMember = picomatch(included, { ignore: excluded, dot: true });
  return foldersUpFrom(folder).some(
    (candidate) => candidate !== root && isInside(root, candidate) && isMember(relativePath(root, candidate)),
  );
}

function memberGlobs(root: string, cwd: string): string[] {
  const pnpmWorkspace = readText(childPath(root, "pnpm-workspace.yaml"));
  return [...manifestGlobs(root, cwd), ...(pnpmWorkspace === undefined ? [] : pnpmGlobs(pnpmWorkspace))];
}

function manifestGlobs(root: string, cwd: string): string[] {
  // Looking at the text first keeps a broken manifest that has nothing to do with this project from stopping the run.
  if (!readText(childPath(root, "package.json"))?.includes('"workspaces"')) return [];
  const { workspaces } = readPackage(root, cwd).manifest;
  const globs = Array.isArray(workspaces) ? workspaces : (workspaces as { packages?: unknown } | null)?.packages;
  return Array.isArray(globs) ? globs.filter((glob) => typeof glob === "string") : [];
}

/** Reads the `packages` list, in block or flow style. */
function pnpmGlobs(yaml: string): string[] {
  const withoutComments = yaml.replace(/(^|\s)#.*/g, "$1");
  const list = /^["']?packages["']?\s*:(.*(?:\r?\n(?![\w"']).*)*)/m.exec(withoutComments)?.[1] ?? "";
  const items = list.replace(/^\s*-\s/gm, " ").matchAll(/"([^"]*)"|'([^']*)'|([^\s,[\]]+)/g);
  return [...items].map(
    ([, doubleQuoted, singleQuoted, bare]) => doubleQuoted?.replaceAll("\\\\", "\\") ?? singleQuoted ?? bare ?? "",
  );
}
