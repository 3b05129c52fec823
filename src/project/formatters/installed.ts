// Finds the formatters that a project uses.
import { existsSync } from "node:fs";
import { dependenciesOf } from "../configs/dependencies.js";
import { parseLooseJson } from "../files/other-files.js";
import { childPath, foldersUpFrom, isInside } from "../files/paths.js";
import { readText } from "../files/text.js";
import { biome, dprint, oxfmt } from "./commands.js";
import { prettier } from "./prettier.js";
import type { FormatTool, Installation } from "./tool.js";

/** Of two that are configured, the later one counts for more: Biome may be there only to lint. */
const TOOLS = [biome, prettier, dprint, oxfmt];

export interface InstalledTool extends Installation {
  readonly tool: FormatTool;
  readonly isConfigured: boolean;
  readonly isDeclared: boolean;
}

/** For the files of a folder. Those with a configuration come last. */
export function toolsFor(folder: string): InstalledTool[] {
  const installed = TOOLS.flatMap((tool) => findTool(tool, folder) ?? []);
  // One that came with some other package counts only where the project has chosen none. dprint needs a config.
  const chosen = installed.filter(
    ({ tool, isConfigured, isDeclared }) => isConfigured || (isDeclared && tool !== dprint),
  );
  if (chosen.length === 0) return installed.filter(({ tool }) => tool === prettier);
  return chosen.sort((a, b) => Number(a.isConfigured) - Number(b.isConfigured));
}

function findTool(tool: FormatTool, folder: string): InstalledTool | undefined {
  const above = foldersUpFrom(folder);
  const packageIn = (each: string): string => childPath(each, `node_modules/${tool.packageName}`);
  const home = above.find((each) => existsSync(packageIn(each)));
  if (home === undefined) return undefined;
  const manifests = above.filter((each) => isInside(home, each)).map((root) => ({ root, manifest: manifestIn(root) }));
  const configured = above.find((each) => tool.configNames.some((name) => existsSync(childPath(each, name))));
  return {
    tool,
    packageFolder: packageIn(home),
    cwd: configured ?? home,
    isConfigured: configured !== undefined || manifests.some(({ manifest }) => tool.packageName in manifest),
    isDeclared: manifests.some((owner) => tool.packageName in dependenciesOf(owner)),
  };
}

function manifestIn(folder: string): Record<string, unknown> {
  const path = childPath(folder, "package.json");
  const text = readText(path);
  return text === undefined ? {} : parseLooseJson({ path, text });
}
