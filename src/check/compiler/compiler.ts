import { memoize } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import { isInside, relativePath } from "../../project/files/paths.js";
import { MigrateError } from "../../project/migrate-error.js";
import { programOptions, rootsOf } from "../../project/programs/programs.js";
import type { Project } from "../../project/project.js";
import { describeError } from "../../project/system-error.js";
import type { CheckRequest, Findings } from "./checker.js";
import { withScripts } from "./script-texts.js";
import { CheckerThread } from "./checker-thread.js";

export type Question = Partial<Pick<CheckRequest, "overlay" | "ranges" | "names" | "expected">>;

/** The project's TypeScript. Close it when done. */
export class Compiler {
  private readonly thread = new CheckerThread();
  /** The configs that TypeScript 7 has failed on, with what to tell the user. */
  private readonly fallbacks = new Map<Config, string>();
  private ids = 0;
  private readonly idOf = memoize<Config, number>(() => this.ids++);

  /** `unsaved` are the sources whose text is not that on disk. */
  constructor(
    private readonly project: Project,
    private readonly unsaved: ReadonlyMap<string, string> = new Map(),
  ) {}

  get warnings(): string[] {
    return [...new Set(this.fallbacks.values())];
  }

  /** Starts to load a config's program, and does not wait. The check meets any fault again, and reports it. */
  warmUp(config: Config, expected: readonly string[]): void {
    this.ask(config, { expected }).catch(() => {});
  }

  /** Starts to parse a text that a check will soon ask for, and does not wait. */
  parseAhead(path: string, text: string): void {
    this.thread.parseAhead({ path, text });
  }

  async ask(config: Config, question: Question): Promise<Findings> {
    const request = this.requestFor(config, question);
    try {
      return await this.thread.check(request);
    } catch (error) {
      const { cwd, root } = this.project.codebase;
      const cause = describeError(error).replaceAll(`${cwd}/`, "");
      const name = relativePath(cwd, config.path ?? root) || "the project";
      if (request.nativeFolder !== undefined) {
        const [summary] = cause.split("\n");
        this.fallbacks.set(config, `TypeScript 7 could not check ${name}, so the bundled TypeScript 6 did: ${summary}`);
        return this.ask(config, question);
      }
      throw new MigrateError(`TypeScript could not check ${name}, so nothing was written: ${cause}`);
    }
  }

  close(): void {
    this.thread.close();
  }

  private requestFor(config: Config, question: Question): CheckRequest {
    const { overlay = new Map<string, string>(), ranges = new Map<string, []>(), names = [], expected = [] } = question;
    const { codebase } = this.project;
    const isIncluded = (path: string): boolean =>
      !!config.options.composite &&
      !this.project.sourceAt(path) &&
      config.folders.some((folder) => isInside(folder, path));
    const asked = [...ranges.keys(), ...names.map(({ path }) => path)];
    return {
      programId: this.idOf(config),
      compilerFolder: config.compiler.folder,
      nativeFolder: this.fallbacks.has(config) ? undefined : config.compiler.nativeFolder,
      options: { ...programOptions(codebase, config), configFilePath: config.path },
      // A composite project must list every file that it imports.
      rootNames: [
        ...new Set([
          ...(config.options.composite ? config.files : rootsOf(codebase, config)),
          ...asked,
          ...[...overlay.keys()].filter(isIncluded),
        ]),
      ],
      hidden: (asked.length > 0 ? this.project.allUnread() : codebase.unread).map(({ path }) => path),
      overlay: withScripts(codebase, new Map([...this.unsaved, ...overlay])),
      ranges,
      names,
      expected,
    };
  }
}
