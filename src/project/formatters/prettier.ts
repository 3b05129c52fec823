import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { childPath, foldersUpFrom } from "../files/paths.js";
import type { FormatTool } from "./tool.js";

/** What Prettier 2 and 3 have in common. Version 2 formats synchronously. */
interface Prettier {
  format(text: string, options: object): string | Promise<string>;
  resolveConfig(path: string, options: { editorconfig: boolean }): Promise<object | null>;
  getFileInfo(path: string, options: { ignorePath: string }): Promise<{ ignored: boolean }>;
}

const SCRIPT_ENDINGS = ["js", "cjs", "mjs", "ts", "cts", "mts"];

export const prettier: FormatTool = {
  name: "Prettier",
  packageName: "prettier",
  configNames: [
    ".prettierrc",
    ...["json", "json5", "yaml", "yml", "toml", ...SCRIPT_ENDINGS].map((ending) => `.prettierrc.${ending}`),
    ...SCRIPT_ENDINGS.map((ending) => `prettier.config.${ending}`),
  ],
  async formatsOf(path) {
    const loaded = (await import(pathToFileURL(createRequire(path).resolve("prettier")).href)) as { default: Prettier };
    const api = loaded.default;
    if (await isIgnored(api, path)) return [];
    const config = await api.resolveConfig(path, { editorconfig: true });
    const options = { ...withResolvedPlugins(config ?? {}, path), filepath: path };
    return [async (text) => api.format(text, options)];
  },
};

/** Prettier reads the ignore file of the folder it is run in: in a workspace, the member or the root. */
async function isIgnored(api: Prettier, path: string): Promise<boolean> {
  for (const folder of foldersUpFrom(dirname(path))) {
    const ignorePath = childPath(folder, ".prettierignore");
    if (existsSync(ignorePath) && (await api.getFileInfo(path, { ignorePath })).ignored) return true;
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
