// Checks the edited files under the other configs that compile them.
import { groupBy, memoize } from "../../project/collections.js";
import type { Config } from "../../project/configs/configs.js";
import type { Project } from "../../project/project.js";
import type { RewrittenFile } from "../../rewrite/rewriter.js";
import type { Diagnostic } from "../compiler/checker.js";
import type { Compiler } from "../compiler/compiler.js";
import { otherConfigsOf } from "../scope/other-configs.js";
import { trace, withoutOld, type NewError } from "./new-errors.js";

export class OtherBuilds {
  /** For each config, the text with which each file last had no new error. */
  private readonly passed = memoize<Config, Map<string, string>>(() => new Map());

  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler,
  ) {}

  /** Loading a config's program is slow, so this is asked last, and stops at the first config that has errors. */
  async newErrors(files: readonly RewrittenFile[], overlay: ReadonlyMap<string, string>): Promise<NewError[]> {
    const byPath = new Map(files.map((edited) => [edited.path, edited]));
    for (const [config, paths] of otherConfigsOf(this.project, [...byPath.keys()])) {
      const passed = this.passed(config);
      const due = paths
        .flatMap((path) => byPath.get(path) ?? [])
        .filter(({ path, after }) => passed.get(path) !== after);
      const now = await this.errorsIn(config, new Map(due.map(({ path, after }) => [path, after])), overlay);
      const failing = due.filter(({ path }) => now.has(path));
      const old = await this.errorsIn(config, new Map(failing.map(({ path, file }) => [path, file.text])));

      const found = due.flatMap((edited) => {
        const traced = (now.get(edited.path) ?? []).map((error) => trace(edited.file, edited, error));
        const fresh = withoutOld(traced, old.get(edited.path) ?? []);
        if (fresh.length === 0) passed.set(edited.path, edited.after);
        return fresh.map((error) => ({ ...error, config }));
      });
      if (found.length > 0) return found;
    }
    return [];
  }

  private async errorsIn(
    config: Config,
    texts: ReadonlyMap<string, string>,
    overlay?: ReadonlyMap<string, string>,
  ): Promise<Map<string, Diagnostic[]>> {
    if (texts.size === 0) return new Map();
    const ranges = new Map([...texts].map(([path, text]) => [path, [{ pos: 0, end: text.length }]]));
    const { errors } = await this.compiler.ask(config, { overlay, ranges });
    return groupBy(errors, ({ path }) => path);
  }
}
