// Formats, with the project's own formatter, each new file and each file that was formatted before.
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import type { FileChange } from "../codebase.js";
import { memoize } from "../collections.js";
import { isComponentName } from "../files/file-kinds.js";
import { relativePath } from "../files/paths.js";
import { describeError } from "../system-error.js";
import { toolsFor, type InstalledTool } from "./installed.js";
import type { Format, FormatTool } from "./tool.js";

/** A tool that has failed so often and never worked is broken, and each try may take a while. */
const MAX_FAILURES = 3;

export class Formatter {
  private readonly toolsIn = memoize(toolsFor);
  private readonly formats = new Map<string, Promise<ReadonlyMap<FormatTool, Format>>>();
  private readonly latest = new Map<string, { after: string; formatted: Promise<string> }>();
  /** How many edited files each tool would have left as they were. */
  private readonly accepted = new Map<FormatTool, number>();
  private readonly failures = new Map<FormatTool, { path: string; cause: string; count: number }>();

  /** New files come last, when the edited ones have shown which of several tools is in charge. */
  async formatAll(changes: readonly FileChange[]): Promise<FileChange[]> {
    const waiting = changes.filter(({ before }) => before !== undefined).values();
    const work = async (): Promise<void> => {
      for (const change of waiting) await this.format(change);
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    return Promise.all(changes.map((change) => this.format(change)));
  }

  /** Asking again for a file's latest text costs nothing. */
  async format(change: FileChange): Promise<FileChange> {
    const { path, after } = change;
    let known = this.latest.get(path);
    if (known?.after !== after) this.latest.set(path, (known = { after, formatted: this.formatted(change) }));
    return { ...change, after: await known.formatted };
  }

  warningsFrom(cwd: string): string[] {
    return [...this.failures].map(
      ([{ name }, { path, cause }]) =>
        `${name} failed on ${relativePath(cwd, path)}, so format the changes yourself: ${cause}`,
    );
  }

  private async formatted(change: FileChange): Promise<string> {
    const { path } = change;
    if (!this.formats.has(path)) this.formats.set(path, this.formatsFor(change));
    let text = change.after;
    for (const [tool, format] of await this.formats.get(path)!)
      text = (await this.attempt(tool, path, () => format(text))) ?? text;
    return text;
  }

  /** In the order in which they run: the tool that is likeliest to be in charge has the last word. */
  private async formatsFor(change: FileChange): Promise<Map<FormatTool, Format>> {
    const { path, before } = change;
    const tools = this.toolsIn(dirname(path));
    const votes = ({ tool }: InstalledTool): number => (before === undefined && this.accepted.get(tool)) || 0;
    const formats = new Map<FormatTool, Format>();
    for (const installed of tools.toSorted((a, b) => votes(a) - votes(b))) {
      const format = await this.attempt(installed.tool, path, () => formatBy(installed, change));
      if (!format) continue;
      formats.set(installed.tool, format);
      if (before !== undefined) this.accepted.set(installed.tool, (this.accepted.get(installed.tool) ?? 0) + 1);
    }
    return formats;
  }

  /** A broken config or a missing plugin is no reason to lose a correct migration. */
  private async attempt<T>(tool: FormatTool, path: string, run: () => Promise<T>): Promise<T | undefined> {
    if ((this.failures.get(tool)?.count ?? 0) >= MAX_FAILURES && !this.accepted.has(tool)) return undefined;
    try {
      return await run();
    } catch (error) {
      // Most tools need a plugin for components, which a project need not have.
      if (isComponentName(path)) return undefined;
      const cause = describeError(error)
        .replace(/[━\s]+/g, " ")
        .slice(0, 200);
      const first = this.failures.get(tool) ?? { path, cause, count: 0 };
      this.failures.set(tool, { ...first, count: first.count + 1 });
      return undefined;
    }
  }
}

/** Undefined for a file that the tool would have changed as it was. */
async function formatBy(installed: InstalledTool, { path, before }: FileChange): Promise<Format | undefined> {
  const formats = await installed.tool.formatsOf(path, installed, before === undefined);
  if (before === undefined) return formats[0];
  // A checkout on Windows has CRLF whatever the config says, and a file's line ends are never ours to change.
  const lineEnd = before.includes("\r\n") ? "\r\n" : "\n";
  for (const format of formats) {
    const keepingLineEnds: Format = async (text) => (await format(text)).replace(/\r?\n/g, lineEnd);
    if ((await keepingLineEnds(before)) === before) return keepingLineEnds;
  }
  return undefined;
}
