// A tsconfig.json that includes a component includes its scripts.
import { ts } from "#ts-morph";
import type { Codebase } from "../codebase.js";
import { isComponentName, isJavaScriptName } from "../files/file-kinds.js";
import { scriptsOf } from "./components.js";

export const COMPONENT_EXTENSIONS: readonly ts.FileExtensionInfo[] = ["vue", "svelte", "astro"].map((name) => ({
  extension: `.${name}`,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

export function filesWithScripts(codebase: Codebase, { fileNames, options }: ts.ParsedCommandLine): string[] {
  const takes = (path: string): boolean => !!(options.allowJs ?? options.checkJs) || !isJavaScriptName(path);
  const scriptsIn = (component: string): string[] => scriptsOf(codebase, component).map(({ path }) => path);
  return fileNames.flatMap((file) => (isComponentName(file) ? scriptsIn(file).filter(takes) : [file]));
}
