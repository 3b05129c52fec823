import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { memoize } from "../project/collections.js";
import type { Config } from "../project/configs/configs.js";
import { MigrateError } from "../project/migrate-error.js";
import { isInside, relativePath } from "../project/files/paths.js";
import { programOptions, rootsOf } from "../project/programs/programs.js";
import type { Project } from "../project/project.js";
import type { CheckRequest, CheckResponse, Diagnostic, Draft } from "./type-check-worker.js";
import { withScripts } from "./script-texts.js";

export type { Diagnostic };

/** The project's TypeScript, on its thread. Close it when done. */
export class Compiler {
  private worker: Worker | undefined;
  private readonly waiting: ((response: CheckResponse) => void)[] = [];
  private ids = 0;
  private readonly idOf = memoize<Config, number>(() => this.ids++);

  constructor(private readonly project: Project) {}

  /** Starts to load a config's program, and does not wait. */
  warmUp(config: Config): void {
    void this.send(config, new Map(), new Map());
  }

  /** Starts to parse a text that a check will soon ask for, and does not wait. */
  parseAhead(path: string, text: string): void {
    this.worker?.postMessage({ path, text } satisfies Draft);
  }

  async errorsIn(
    config: Config,
    overlay: ReadonlyMap<string, string>,
    ranges: CheckRequest["ranges"],
  ): Promise<Diagnostic[]> {
    const response = await this.send(config, overlay, ranges);
    if ("errors" in response) return response.errors;
    const name = relativePath(this.project.codebase.cwd, config.path ?? this.project.codebase.root);
    throw new MigrateError(`TypeScript could not check ${name}, so nothing was written: ${response.failure}`);
  }

  close(): void {
    void this.worker?.terminate();
  }

  private send(
    config: Config,
    overlay: ReadonlyMap<string, string>,
    ranges: CheckRequest["ranges"],
  ): Promise<CheckResponse> {
    const { codebase } = this.project;
    const isIncluded = (path: string): boolean =>
      !!config.options.composite &&
      !this.project.sourceAt(path) &&
      config.folders.some((folder) => isInside(folder, path));
    const request: CheckRequest = {
      programId: this.idOf(config),
      compilerFolder: config.compiler.folder,
      options: { ...programOptions(codebase, config), configFilePath: config.path },
      // A composite project must list every file that it imports.
      rootNames: [
        ...new Set([
          ...(config.options.composite ? config.files : rootsOf(codebase, config)),
          ...ranges.keys(),
          ...[...overlay.keys()].filter(isIncluded),
        ]),
      ],
      hidden: (ranges.size > 0 ? this.project.allUnread() : codebase.unread).map(({ path }) => path),
      overlay: withScripts(codebase, overlay),
      ranges,
    };
    (this.worker ??= this.start()).postMessage(request);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private start(): Worker {
    const worker = new Worker(createRequire(import.meta.url).resolve("#type-check-worker"), { execArgv: [] });
    worker.on("message", (response: CheckResponse) => this.waiting.shift()?.(response));
    worker.on("error", (error: Error) => {
      this.worker = undefined;
      for (const resolve of this.waiting.splice(0)) resolve({ failure: error.message });
    });
    return worker;
  }
}
