// The files that a run writes beside the sources: the baseline, the patches and the review page.
import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Engine } from "../check/engine.js";
import type { MigrateOptions } from "../options.js";
import type { Codebase } from "../project/codebase.js";
import { foldersUpFrom, relativePath, toPosix } from "../project/files/paths.js";
import { readText } from "../project/files/text.js";
import { replaceAll, type Replacement } from "../project/files/write.js";
import { MigrateError } from "../project/migrate-error.js";
import { isReviewPage } from "../project/settings/own-files.js";
import { changesSources } from "../project/settings/settings.js";
import { describeError } from "../project/system-error.js";
import { Baseline } from "./baseline/baseline.js";
import { reviewPage } from "./page/page.js";
import { buildPatches, earlierPatchesIn } from "./patches/patches.js";
import type { Whole } from "./patches/trees.js";
import type { Report } from "./report.js";

export class Outputs {
  private readonly baseline: Baseline | undefined;
  private readonly patchFolder: string | undefined;
  private readonly pagePath: string | undefined;

  /** Refuses a bad place at once, before the analysis has taken its time or a source has changed. */
  constructor(
    private readonly codebase: Codebase,
    private readonly options: MigrateOptions,
  ) {
    const { baseline, check, updateBaseline, patches, report } = options;
    if (baseline !== undefined && (check || updateBaseline))
      this.baseline = new Baseline(this.locate(baseline, updateBaseline), codebase, options);
    if (patches !== undefined) earlierPatchesIn((this.patchFolder = this.locate(patches)), codebase.cwd);
    if (report !== undefined) this.earlierPage((this.pagePath = this.locate(report)));
  }

  /** The folders that they go to. */
  get folders(): string[] {
    const files = [this.baseline?.path, this.pagePath].flatMap((path) => path ?? []);
    return [...files.map(posix.dirname), ...(this.patchFolder ? [this.patchFolder] : [])];
  }

  /** Writes all of them or none, and gives the report with what they add to it. */
  async write(engine: Engine, whole: Whole, given: Report): Promise<Report> {
    const { baseline, patchFolder, pagePath, options } = this;
    const report = { ...given };
    const files: Replacement[] = [];
    if (baseline && options.updateBaseline) {
      const { outcome, file } = baseline.update(report);
      report.baseline = outcome;
      files.push(file);
    } else if (baseline) report.baseline = baseline.compare(report);
    if (patchFolder) {
      const series = await buildPatches(engine, whole, patchFolder, options.patchLines);
      report.patches = series.patches;
      report.warnings = [...report.warnings, ...series.warnings];
      files.push(...series.files);
    }

    const hasWritten = changesSources(options) && whole.changes.length > 0;
    try {
      if (pagePath) {
        const page = reviewPage(engine.project, whole, report, hasWritten);
        files.push({ path: pagePath, before: this.earlierPage(pagePath), after: page });
      }
      await replaceAll(files, hasWritten ? undefined : options.signal);
    } catch (error) {
      // A rejection would say that no source has changed.
      if (!hasWritten) throw error;
      const cause = describeError(error instanceof MigrateError ? (error.cause ?? error) : error);
      report.warnings = [...report.warnings, `The review page was not written: ${cause}`];
    }
    return report;
  }

  /** With links resolved, as the paths of sources are. */
  private locate(name: string, isWritten = true): string {
    const path = toPosix(resolve(this.codebase.cwd, name.replaceAll("\\", "/")));
    const existing = foldersUpFrom(path).find(existsSync) ?? path;
    try {
      if (isWritten && existing !== path && !statSync(existing).isDirectory()) throw new Error("not a directory");
      if (isWritten) accessSync(existing, constants.W_OK);
      return toPosix(resolve(realpathSync.native(existing), relativePath(existing, path)));
    } catch (error) {
      throw new MigrateError(`Cannot write ${name}: ${describeError(error)}.`);
    }
  }

  private earlierPage(path: string): string | undefined {
    if (!existsSync(path)) return undefined;
    const stats = statSync(path);
    if (stats.isFile() && (stats.size === 0 || isReviewPage(path))) return readText(path);
    const name = relativePath(this.codebase.cwd, path) || ".";
    throw new MigrateError(`${name} exists and is not a review page, so it is not overwritten.`);
  }
}
