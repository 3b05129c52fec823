import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { FileChange } from "../codebase.js";
import { childPath, foldersUpFrom } from "./paths.js";

/** What Prettier 2 and 3 have in common. Version 2 formats synchronously. */
interface Prettier {
  format(text: string, options: object): string | Promise<string>;
  resolveConfig(path: string, options: { editorconfig: boolean }): Promise<object | null>;
  getFileInfo(path: string, options: { ignorePath: string }): Promise<{ ignored: boolean }>;
}

type Format = (text: string) => Promise<string>;

/** Formats, with the project's own Prettier, each new file and each file that was formatted before. */
export class Formatter {
  private readonly files = new Map<string, { readonly format?: Format; after?: string; formatted?: string }>();

  /** Asking again for a file's latest text costs nothing. */
  async format(change: FileChange): Promise<FileChange> {
    const { path, after } = change;
    // A broken config or a missing plugin is no reason to lose a correct migration.
    const file = this.files.get(path) ?? { format: await formatOf(change).catch(() => undefined) };
    this.files.set(path, file);
    if (file.after !== after) {
      const formatted = await file.format?.(after).catch(() => undefined);
      Object.assign(file, { after, formatted });
    }
    return { ...change, after: file.formatted ?? after };
  }
}

/** Undefined for a file that Prettier is to leave alone. */
async function formatOf({ path, before }: FileChange): Promise<Format | undefined> {
  const prettier = await loadPrettier(path);
  if (prettier === undefined || (await isIgnored(prettier, path))) return undefined;
  const config = await prettier.resolveConfig(path, { editorconfig: true });
  // A checkout on Windows has CRLF whatever the config says, and a file's line ends are never ours to change.
  const lineEnds = before === undefined ? {} : { endOfLine: "auto" };
  const options = { ...withResolvedPlugins(config ?? {}, path), filepath: path, ...lineEnds };
  const format: Format = async (text) => prettier.format(text, options);
  return before === undefined || (await format(before)) === before ? format : undefined;
}

async function loadPrettier(path: string): Promise<Prettier | undefined> {
  // `require` alone would also find a global Prettier, through NODE_PATH.
  if (!foldersUpFrom(dirname(path)).some(hasPrettier)) return undefined;
  const loaded = (await import(pathToFileURL(createRequire(path).resolve("prettier")).href)) as { default: Prettier };
  return loaded.default;
}

/** Prettier reads the ignore file of the folder it is run in: in a workspace, the member or the root. */
async function isIgnored(prettier: Prettier, path: string): Promise<boolean> {
  for (const folder of foldersUpFrom(dirname(path))) {
    const ignorePath = childPath(folder, ".prettierignore");
    if (existsSync(ignorePath) && (await prettier.getFileInfo(path, { ignorePath })).ignored) return true;
    if (hasPrettier(folder)) break;
  }
  return false;
}

/** Prettier looks for plugins from the process's folder, which need not be the project's. */
function withResolvedPlugins(config: { plugins?: unknown[] }, path: string): object {
  const plugins = config.plugins?.map((plugin) => {
    try {
      return typeof plugin === "string" ? createRequire(path).resolve(plugin) : plugin;
    } catch {
      return plugin;
    }
  });
  return plugins ? { ...config, plugins } : config;
}

function hasPrettier(folder: string): boolean {
  return existsSync(childPath(folder, "node_modules/prettier"));
}
