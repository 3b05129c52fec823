import { ts } from "#ts-morph";
import { existsSync } from "node:fs";
import { endsWithSourceMap, isJavaScriptName, isSourceName } from "./file-kinds.js";
import { isInside } from "./paths.js";
import { readText } from "./text.js";

/** Dependencies, version control, caches and frameworks' output. These names mean nothing else. */
const TOOL_FOLDERS = new Set(
  `node_modules bower_components jspm_packages .yarn .pnpm .pnpm-store .npm .git .hg .svn .jj .sl
  .cache .parcel-cache .turbo .nx .vite .swc .nyc_output .history .venv __pycache__ .gradle .terraform
  .next .nuxt .output .svelte-kit .astro .angular .expo .docusaurus .react-router .vinxi .open-next
  .vercel .netlify .wrangler .serverless .sst .aws-sam .vscode-test cdk.out storybook-static playwright-report`.split(
    /\s+/,
  ),
);

/** Yarn's Plug'n'Play loaders, which stand in for node_modules. */
const TOOL_FILE = /^\.pnp\.(?:c?js|loader\.mjs)$/;

/** Names that some projects give to output and others to source. */
const AMBIGUOUS_FOLDER = /^(?:dist|build|built|lib|out|output|coverage|target|es|esm|cjs|umd)(?:[-_.].+)?$/;

export interface FolderFacts {
  readonly name: string;
  /** Relative to the package around the folder. */
  readonly pathInPackage: string;
  readonly isGitignored: boolean;
  readonly entryNames: readonly string[];
}

export function isToolFolder(name: string): boolean {
  return TOOL_FOLDERS.has(name);
}

export function isToolFile(name: string): boolean {
  return TOOL_FILE.test(name);
}

/** Whether a folder is build output, or only has the usual name for it. */
export function outputDoubtOf({
  name,
  pathInPackage,
  isGitignored,
  entryNames,
}: FolderFacts): "output" | "name" | undefined {
  if (entryNames.includes("CACHEDIR.TAG") || entryNames.includes("pyvenv.cfg")) return "output";
  if (!AMBIGUOUS_FOLDER.test(name) || /(?:^|\/)src\//.test(pathInPackage) || holdsTypeScript(entryNames))
    return undefined;
  if (isGitignored || pathInPackage === "coverage") return "output";
  // A package that is called dist has sources of its own.
  if (entryNames.includes("package.json") && entryNames.includes("src")) return undefined;
  const scripts = entryNames.filter(isJavaScriptName);
  const hasMaps = scripts.length > 0 && scripts.every((script) => entryNames.includes(`${script}.map`));
  if (hasMaps || pathInPackage === "dist") return "output";
  return name === "dist" ? "name" : undefined;
}

export function holdsTypeScript(entryNames: readonly string[]): boolean {
  return entryNames.some((name) => isSourceName(name) && !isJavaScriptName(name));
}

/** Where a tsconfig sends JavaScript, if that is a folder of its own. Faults are left to the loading of projects. */
export function outDirOf(configPath: string, cache: Map<string, ts.ExtendedConfigCacheEntry>): string | undefined {
  const host: ts.ParseConfigFileHost = {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => "/",
    fileExists: existsSync,
    readFile: readText,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: () => {},
  };
  const { outDir, noEmit, emitDeclarationOnly } =
    ts.getParsedCommandLineOfConfigFile(configPath, undefined, host, cache)?.options ?? {};
  return outDir === undefined || noEmit || emitDeclarationOnly || isInside(outDir, configPath) ? undefined : outDir;
}

/** The files that this JavaScript could have been compiled from, in the same folder. */
export function typeScriptTwins(path: string): string[] {
  if (!isJavaScriptName(path)) return [];
  return [path.replace(/jsx?$/, "ts"), path.replace(/jsx?$/, "tsx")];
}

export function looksCompiled(text: string): boolean {
  return endsWithSourceMap(text) || text.includes('Object.defineProperty(exports, "__esModule"');
}
