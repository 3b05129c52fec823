// `--only try` for one file. A rule cannot wait, so this checks the types on ESLint's own thread.
import { ts } from "#ts-morph";
import { indexOf } from "../analysis/syntax/file-index.js";
import { concede } from "../check/blame/blame.js";
import type { Diagnostic } from "../check/compiler/checker.js";
import { coversAtRisk, disturbedCovers } from "../check/objections/instructions.js";
import { type NewError, trace, withoutOld } from "../check/errors/new-errors.js";
import type { MigrateOptions } from "../options.js";
import { Concessions } from "../plan/plan.js";
import { createPlanner } from "../plan/planner.js";
import { keep, keepAfter } from "../plan/reasons.js";
import { isTypeChecked, type Project } from "../project/project.js";
import { changesOf } from "../rewrite/changes.js";
import { createRewriter, type Rewrite } from "../rewrite/rewriter.js";

export interface Conversion {
  readonly statement: ts.Node;
  /** The file's text with this statement alone converted. Undefined where more than that would have to change. */
  textAfter(): string | undefined;
}

export type TryConverter = (file: ts.SourceFile) => Conversion[];

export function createTryConverter(project: Project, program: ts.Program, options: MigrateOptions): TryConverter {
  const planner = createPlanner(project, { ...options, only: "try" });
  const rewriter = createRewriter(project, options, () => {});
  const everyTry = project.codebase.sources
    .filter(({ role, text }) => role === "editable" && text.includes("catch"))
    .flatMap(({ path }) => project.treeAt(path) ?? [])
    .flatMap((file) => indexOf(file).tries);
  const withOnly = (isWanted: (node: ts.Node) => boolean, from?: Concessions): Concessions => {
    const concessions = new Concessions(from);
    for (const node of everyTry) if (!isWanted(node)) concessions.kept.set(node, keep("not-selected"));
    return concessions;
  };

  return (file) => {
    const concessions = withOnly((node) => node.getSourceFile() === file);
    for (;;) {
      const plan = planner(concessions);
      const rewrite = rewriter(plan);
      for (const failure of rewrite.failures) concessions.kept.set(failure.owner, keepAfter(failure));
      if (rewrite.failures.length > 0) continue;
      const errors = isTypeChecked(project, file.fileName) ? newErrorsIn(program, file, rewrite) : [];
      if (concede(project, plan, errors, concessions)) continue;

      const alone = (statement: ts.Node): Rewrite =>
        rewriter(planner(withOnly((node) => node === statement, concessions)));
      const isClear = !disturbsComment(rewrite);
      return [...plan.tries.keys()]
        .filter((statement) => isClear || !disturbsComment(alone(statement)))
        .map((statement) => ({
          statement,
          textAfter() {
            const own = alone(statement);
            return changesOf(own).length === 1 ? own.files[0]?.fitted() : undefined;
          },
        }));
    }
  };
}

function disturbsComment({ files }: Rewrite): boolean {
  return files.some((edited) => {
    const atRisk = coversAtRisk(edited);
    return atRisk.length > 0 && disturbedCovers(edited.file, atRisk, edited.fitted()).length > 0;
  });
}

function newErrorsIn(program: ts.Program, file: ts.SourceFile, rewrite: Rewrite): NewError[] {
  const edited = rewrite.files.find((each) => each.file === file);
  if (!edited) return [];
  const errors = errorsIn(
    withTexts(program, new Map(changesOf(rewrite).map((it) => [it.path, it.after]))),
    edited.path,
  );
  const traced = errors.map((error) => trace(file, edited.after, edited.replacements, error));
  return traced.length > 0 ? withoutOld(traced, errorsIn(program, edited.path)) : [];
}

/** A program that shares every other tree with the given one. */
function withTexts(oldProgram: ts.Program, texts: ReadonlyMap<string, string>): ts.Program {
  const options = oldProgram.getCompilerOptions();
  const disk = ts.createCompilerHost(options);
  const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...disk,
    useSourceOfProjectReferenceRedirect: () => true,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    getSourceFile: (path, settings) => {
      const text = texts.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, settings);
      // The second copy of a package stands in a program as a redirect to the first, which a host must not give out.
      const known: (ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } }) | undefined =
        oldProgram.getSourceFile(path);
      return known?.redirectInfo?.unredirected ?? known ?? disk.getSourceFile(path, settings);
    },
  };
  const rootNames = [...new Set([...oldProgram.getRootFileNames(), ...texts.keys()])];
  const projectReferences = oldProgram.getProjectReferences();
  return ts.createProgram({ rootNames, options, host, projectReferences, oldProgram });
}

function errorsIn(program: ts.Program, path: string): Diagnostic[] {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start = 0, length = 0, code, messageText }) => {
      return { path, start, length, code, message: ts.flattenDiagnosticMessageText(messageText, "\n") };
    },
  );
}
