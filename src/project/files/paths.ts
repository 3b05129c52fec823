import nodePath, { type PlatformPath } from "node:path";
import { pathOnDisk } from "../components/script-paths.js";

export interface PathRules {
  /** Spells a path with forward slashes, as the compiler does. */
  toPosix(path: string): string;
  /** Whether `path` is `folder` or lies below it. */
  isInside(folder: string, path: string): boolean;
  /** With forward slashes. Absolute if the two are on different drives. A component's script goes by the component's name. */
  relativePath(from: string, to: string): string;
  /** The folder itself, then each one above it. */
  foldersUpFrom(folder: string): string[];
}

/** Takes the platform as a value, so that Windows' rules can be tested anywhere. */
export function pathRules(platform: PlatformPath): PathRules {
  const isWindows = platform.sep === "\\";

  function toPosix(path: string): string {
    // Elsewhere a backslash is an ordinary character of a name.
    return isWindows ? path.replaceAll("\\", "/") : path;
  }

  function relativePath(from: string, to: string): string {
    return toPosix(platform.relative(from, pathOnDisk(to)));
  }

  // Called for every pair of file and package, so it compares text and leaves `relative` to the rare odd spelling.
  function isInside(folder: string, path: string): boolean {
    if (!isWindows && isCanonical(folder) && isCanonical(path)) {
      return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/");
    }
    const relative = relativePath(folder, path);
    return relative !== ".." && !relative.startsWith("../") && !platform.isAbsolute(relative);
  }

  function foldersUpFrom(folder: string): string[] {
    const parent = platform.dirname(folder);
    return parent === folder ? [toPosix(folder)] : [toPosix(folder), ...foldersUpFrom(parent)];
  }

  return { toPosix, isInside, relativePath, foldersUpFrom };
}

function isCanonical(path: string): boolean {
  return path.startsWith("/") && !/\/\.{0,2}(?:\/|$)/.test(path);
}

export const { toPosix, isInside, relativePath, foldersUpFrom } = pathRules(nodePath);

/** The path of an entry of a folder. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}
