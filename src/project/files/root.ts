import { existsSync, realpathSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname } from "node:path";
import { onlyConfiguresFolder, readPackage } from "../configs/manifest.js";
import { MigrateError } from "../migrate-error.js";
import { childPath, foldersUpFrom, isInside, toPosix } from "./paths.js";
import { isInWorkspaceMember } from "../configs/workspaces.js";

/** The folder below which any caller of the code in `paths` is expected. */
export function findRoot(cwd: string, paths: readonly string[]): string {
  const common = commonFolder(paths);
  // A package.json in a home or temp folder is left over from an `npm install` in the wrong place.
  const candidates = foldersUpFrom(common).filter((folder) => folder === cwd || !isSharedFolder(folder));
  const nearest = nearestPackage(candidates, cwd);
  const workspace = candidates.findLast((folder) => isInWorkspaceMember(folder, nearest ?? common, cwd));
  return workspace ?? nearest ?? (isInside(cwd, common) && !isSharedFolder(cwd) ? cwd : common);
}

/** Whether a folder holds many unrelated things: the home or temp folder, or one above them. */
export function isSharedFolder(folder: string): boolean {
  return [homedir(), tmpdir(), "/tmp", "/var/tmp"].some(
    (shared) => existsSync(shared) && isInside(folder, toPosix(realpathSync.native(shared))),
  );
}

function commonFolder(paths: readonly string[]): string {
  const first = paths[0]!;
  const common = foldersUpFrom(statSync(first).isDirectory() ? first : dirname(first)).find((folder) =>
    paths.every((path) => isInside(folder, path)),
  );
  if (common === undefined) throw new MigrateError("The paths lie on different drives. Migrate one drive at a time.");
  return common;
}

function nearestPackage(foldersUpward: readonly string[], cwd: string): string | undefined {
  let configuredFolder: string | undefined;
  for (const folder of foldersUpward) {
    if (configuredFolder !== undefined && !isInside(cwd, folder)) break;
    if (existsSync(childPath(folder, "package.json"))) {
      if (!onlyConfiguresFolder(readPackage(folder, cwd))) return folder;
      configuredFolder = folder;
    }
    if (existsSync(childPath(folder, "pnpm-workspace.yaml"))) return folder;
    if (existsSync(childPath(folder, ".git"))) break;
  }
  return configuredFolder;
}
