// The command's view of a project, with the trees and types of the program that typescript-eslint has built.
import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { ts } from "#ts-morph";
import type { MigrateOptions } from "../options.js";
import type { Codebase } from "../project/codebase.js";
import { lazy } from "../project/collections.js";
import { discover } from "../project/files/discover.js";
import { childPath, foldersUpFrom, toPosix } from "../project/files/paths.js";
import { loadProject, type Project } from "../project/project.js";
import { findConfig } from "../project/settings/config-file.js";
import { withoutOwnFiles } from "../project/settings/own-files.js";
import { withConfig } from "../project/settings/settings.js";

interface Reading {
  readonly options: MigrateOptions;
  readonly codebase: Codebase;
  readonly time: number;
}

/** An editor keeps ESLint running, and builds a program at each keystroke. The disk is not read as often as that. */
const MAX_AGE_MS = 10_000;

const readings = new Map<string, Reading>();

/** The folder in which the command would be run for a file: that of its configuration, or else of its package. */
export function folderFor(path: string, cwd: string): string {
  const config = findConfig(dirname(path));
  const owner = foldersUpFrom(dirname(path)).find((folder) => existsSync(childPath(folder, "package.json")));
  return toPosix(realpathSync.native(config ? dirname(config) : (owner ?? cwd)));
}

export function projectAround(program: ts.Program, folder: string): { project: Project; options: MigrateOptions } {
  const { options, codebase: onDisk } = readingOf(folder);
  const sources = onDisk.sources.map((each) => ({
    ...each,
    text: program.getSourceFile(each.path)?.text ?? each.text,
  }));
  const own = loadProject({ ...onDisk, sources }, options.project);
  const treeAt: Project["treeAt"] = (path) => own.sourceAt(path) && (program.getSourceFile(path) ?? own.treeAt(path));
  const isHosted = (node: ts.Node): boolean =>
    program.getSourceFile(node.getSourceFile().fileName) === node.getSourceFile();
  const project: Project = {
    ...own,
    treeAt,
    parse: (source) => {
      const ast = program.getSourceFile(source.path);
      return ast ? { ...source, ast } : own.parse(source);
    },
    allTrees: lazy(() => sources.flatMap(({ path }) => treeAt(path) ?? [])),
    allUnread: () => onDisk.unread,
    programOf: (node) => (isHosted(node) ? program : own.programOf(node)),
    checkerOf: (node) => (isHosted(node) ? program.getTypeChecker() : own.checkerOf(node)),
  };
  return { project, options };
}

function readingOf(cwd: string): Reading {
  const known = readings.get(cwd);
  if (known && Date.now() - known.time < MAX_AGE_MS) return known;
  const options = withConfig({ cwd });
  const codebase = discover({ cwd, paths: options.paths ?? ["."], ignore: options.ignore ?? [] });
  const reading = { options, codebase: withoutOwnFiles(codebase, undefined), time: Date.now() };
  readings.set(cwd, reading);
  return reading;
}
