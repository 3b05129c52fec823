// A script can make another build of a config: `tsc -p tsconfig.json --declaration --isolatedDeclarations`.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../codebase.js";
import { memoizeWeakly } from "../collections.js";
import { foldersUpFrom } from "../files/paths.js";
import { hasScriptExtension } from "../files/source-index.js";
import { argumentsOf, scriptCommandsOf, type Command } from "./commands.js";
import { allConfigs, type Config } from "./configs.js";

const COMPILERS = ["tsc", "tsgo", "vue-tsc"];
/** These say how to run, or are paths or lists, which a command's words do not keep as they were written. */
const UNREAD_FLAGS = new Set([
  ...["project", "watch", "preserveWatchOutput", "incremental", "noEmit", "listFiles", "listEmittedFiles"],
  ...["diagnostics", "extendedDiagnostics", "traceResolution", "generateTrace"],
  ...["outDir", "outFile", "declarationDir", "rootDir", "baseUrl", "tsBuildInfoFile", "lib", "types", "typeRoots"],
]);

export const configsWithFlags = memoizeWeakly((codebase: Codebase): Config[] =>
  scriptCommandsOf(codebase).flatMap((command) => configOf(codebase, command) ?? []),
);

function configOf(codebase: Codebase, command: Command): Config | undefined {
  const words = COMPILERS.flatMap((name) => argumentsOf(command, name) ?? []);
  const { options, fileNames, errors } = ts.parseCommandLine(words);
  const flags = Object.entries(options).filter(([name]) => !UNREAD_FLAGS.has(name));
  // Given files, the compiler reads no config.
  if (flags.length === 0 || errors.length > 0 || fileNames.some(hasScriptExtension)) return undefined;
  const folder = posix.dirname(command.path);
  const places = options.project === undefined ? foldersUpFrom(folder) : [posix.join(folder, options.project, ".")];
  const [config] = places.flatMap((place) =>
    allConfigs(codebase).filter(({ path }) => path === place || path === `${place}/tsconfig.json`),
  );
  return config && { ...config, options: { ...config.options, ...Object.fromEntries(flags) } };
}
