import { readdirSync } from "node:fs";
import { childPath } from "./paths.js";

/** The paths of a folder's files and folders. None if it cannot be read. */
export function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => childPath(folder, name));
  } catch {
    return [];
  }
}
