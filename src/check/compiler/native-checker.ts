// TypeScript 7, through its API. All that we know of that API is here: it is young, and any fault in it makes the
// check fall back to the bundled compiler.
import { createRequire } from "node:module";
import { posix } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Native from "typescript-7/async";
import { IN_FULL, type CheckRequest, type Diagnostic, type Findings, type Position } from "./checker.js";

const ERROR_CATEGORY = 1;
/** It refuses an option that it no longer has, such as `baseUrl` or `moduleResolution: node10`. */
const REMOVED_OPTION_CODES = new Set([5102, 5108]);

export class NativeChecker {
  /** The compiler keeps the trees of every open snapshot, for the next one to use. */
  private latest: Native.Snapshot | undefined;

  private constructor(private readonly api: Native.API) {}

  static async start(folder: string): Promise<NativeChecker> {
    const entry = createRequire(`${folder}/package.json`).resolve("typescript/async");
    const { API } = (await import(pathToFileURL(entry).href)) as typeof Native;
    return new NativeChecker(new API({ cwd: folder }));
  }

  async check(request: CheckRequest): Promise<Findings> {
    const { rootNames, overlay, hidden, ranges, names } = request;
    const snapshot = await this.api.createSnapshot({
      createPrograms: [{ rootFiles: rootNames, compilerOptions: await this.optionsFor(request) }],
      fileSystem: { kind: "layer", files: Object.fromEntries(overlay), removedPaths: [...hidden] },
    });
    const previous = this.latest;
    this.latest = snapshot;
    const [program] = snapshot.operation.createdPrograms;
    const refusal = (await program.getProgramDiagnostics()).find(({ code }) => REMOVED_OPTION_CODES.has(code));
    if (refusal) throw new Error(refusal.text);
    const [errors, types] = await Promise.all([
      ranges.size > 0 ? errorsIn(program, request) : [],
      Promise.all(names.map((name) => typeAt(program.getProject().checker, name))),
    ]);
    await previous?.dispose();
    return { errors, types };
  }

  /** Options that only this compiler knows come from its own reading of the config. */
  private async optionsFor({ options }: CheckRequest): Promise<Native.RawCompilerOptions> {
    const { configFilePath, pathsBasePath = "" } = options as { configFilePath?: string; pathsBasePath?: string };
    const own = configFilePath ? (await this.api.parseConfigFile(configFilePath)).options : {};
    const absolute = Object.entries(options.paths ?? {}).map(([name, targets]) => [
      name,
      targets.map((target) =>
        posix.isAbsolute(target) || /^\w:/.test(target) ? target : posix.join(pathsBasePath, target),
      ),
    ]);
    return { ...own, ...options, ignoreDeprecations: undefined, paths: Object.fromEntries(absolute) } as never;
  }
}

/** It checks whole files, several at a time. */
async function errorsIn(program: Native.Program, { ranges, options }: CheckRequest): Promise<Diagnostic[]> {
  const files = [...ranges.keys()];
  const syntactic = (await program.getSyntacticDiagnostics(files)).filter(({ code }) => code < 8000);
  const broken = new Set<string | undefined>(syntactic.map(({ fileName }) => fileName));
  const sound = files.filter((path) => !broken.has(path));
  const semantic = sound.length === 0 ? [] : await program.getSemanticDiagnostics(sound);
  const isDeclared = sound.length > 0 && (options.declaration || options.composite);
  const declared = isDeclared ? await program.getDeclarationDiagnostics(sound) : [];
  const wanted = [...semantic, ...declared].filter(
    ({ fileName = "", pos, category }) =>
      category === ERROR_CATEGORY && ranges.get(fileName)?.some((range) => range.pos <= pos && pos < range.end),
  );
  return [...syntactic, ...wanted].map((found) => ({
    path: found.fileName ?? "",
    start: found.pos,
    length: found.end - found.pos,
    code: found.code,
    message: messageOf(found, ""),
  }));
}

function messageOf({ text, messageChain = [] }: Native.Diagnostic, margin: string): string {
  return [margin + text, ...messageChain.map((next) => messageOf(next, `${margin}  `))].join("\n");
}

async function typeAt(checker: Native.Checker, { path, start }: Position): Promise<string | undefined> {
  const type = await checker.getTypeAtPosition(path, start);
  return type && checker.typeToString(type, undefined, IN_FULL);
}
