// Path aliases, learnt from the imports that use them. A config's `paths` alone do not show that the bundler, the test
// runner or Node.js resolves an alias for a file, but an import that is already loaded there does.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { isTypeOnly } from "../../plan/loading/type-stripping.js";
import { isInside } from "../../project/files/paths.js";
import { stemOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";

/** `@/` for `src`, from `import … from "@/lib/limit"`. */
export interface Alias {
  readonly prefix: string;
  readonly folder: string;
  /** The import that shows it. */
  readonly model: string;
}

/** Those that the file imports by, or else the one by which all its importers load it. */
export function aliasesIn(project: Project, file: ts.SourceFile): Alias[] {
  const isLoaded = (specifier: ts.StringLiteralLike): boolean => !isTypeOnly(specifier);
  const loaded = specifiersIn(file).filter(isLoaded);
  const own = loaded.flatMap((specifier) => aliasOf(project, specifier) ?? []);
  if (own.length > 0 || loaded.some(({ text }) => text.startsWith("../"))) return own;
  const [first, ...others] = moduleGraphOf(project)
    .importsOf(file.fileName)
    .filter(isLoaded)
    .map((specifier) => aliasOf(project, specifier));
  return first && others.every((other) => other?.prefix === first.prefix) ? [first] : [];
}

/** The specifier of `path` without its extension. Undefined if the alias does not reach it. */
export function stemThrough({ prefix, folder }: Alias, path: string): string | undefined {
  return isInside(folder, path) ? prefix + posix.relative(folder, stemOf(path)) : undefined;
}

/** Whether the compiler would find `path`, which need not exist yet, under this specifier. */
export function resolvesTo(project: Project, importer: string, specifier: string, path: string): boolean {
  const host: ts.ModuleResolutionHost = {
    fileExists: (each) => each === path || ts.sys.fileExists(each),
    readFile: ts.sys.readFile,
  };
  const options = {
    ...project.configAt(importer).options,
    allowJs: true,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  return ts.resolveModuleName(specifier, importer, options, host).resolvedModule?.resolvedFileName === path;
}

/** What is left of a specifier and of its file's path without the segments that end both. The first one always stays. */
function aliasOf(project: Project, specifier: ts.StringLiteralLike): Alias | undefined {
  const { text } = specifier;
  const [target] = text.startsWith(".") ? [] : (resolverOf(project)(text, specifier.getSourceFile().fileName) ?? []);
  if (target === undefined) return undefined;
  const [head, folder] = [stemOf(text).split("/"), stemOf(target).split("/")];
  if (folder.at(-1) === "index" && head.at(-1) !== "index") folder.pop();
  const { length } = head;
  while (head.length > 1 && head.at(-1) === folder.at(-1)) {
    head.pop();
    folder.pop();
  }
  return head.length < length ? { prefix: `${head.join("/")}/`, folder: folder.join("/"), model: text } : undefined;
}
