// The command's engine for the project around a linted file. It serves one file after another, until a text changes.
import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { ts } from "#ts-morph";
import { Compiler } from "../../check/compiler/compiler.js";
import { startEngine, type Engine } from "../../check/engine.js";
import type { MigrateOptions } from "../../options.js";
import type { Codebase } from "../../project/codebase.js";
import { discover } from "../../project/files/discover.js";
import { childPath, foldersUpFrom, toPosix } from "../../project/files/paths.js";
import { loadProject } from "../../project/project.js";
import { findConfig } from "../../project/settings/config-file.js";
import { withoutOwnFiles } from "../../project/settings/own-files.js";
import { withConfig } from "../../project/settings/settings.js";
import type { Request } from "./messages.js";

/** A project as it was on disk. */
interface Snapshot {
  readonly folder: string;
  readonly options: MigrateOptions;
  readonly codebase: Codebase;
  readonly time: number;
}

interface Session {
  readonly snapshot: Snapshot;
  readonly compiler: Compiler;
  readonly engine: Engine;
}

/** An editor keeps ESLint running, and builds a program at each keystroke. The disk is not read as often as that. */
const MAX_AGE_MS = 10_000;

let snapshot: Snapshot | undefined;
let session: Session | undefined;

/** Undefined for a file that the command would not edit. */
export async function sessionFor(request: Request): Promise<{ engine: Engine; file: ts.SourceFile } | undefined> {
  if (!existsSync(request.path)) return undefined;
  const path = toPosix(realpathSync.native(request.path));
  const folder = folderFor(path, request.cwd);
  if (snapshot?.folder !== folder || (request.isNewProgram && Date.now() - snapshot.time > MAX_AGE_MS))
    snapshot = read(folder);
  if (!snapshot.codebase.sources.some((source) => source.path === path && source.role === "editable")) return undefined;

  if (session?.snapshot !== snapshot || session.engine.project.sourceAt(path)?.text !== request.text) {
    session?.compiler.close();
    session = undefined;
    session = await start(snapshot, path, request.text);
  }
  const file = session.engine.project.treeAt(path);
  return file && { engine: session.engine, file };
}

/** The folder in which the command would be run for a file: that of its configuration, or else of its package. */
function folderFor(path: string, cwd: string): string {
  const config = findConfig(dirname(path));
  const owner = foldersUpFrom(dirname(path)).find((folder) => existsSync(childPath(folder, "package.json")));
  return toPosix(realpathSync.native(config ? dirname(config) : (owner ?? cwd)));
}

function read(folder: string): Snapshot {
  const options: MigrateOptions = { ...withConfig({ cwd: folder }), only: "try" };
  const codebase = discover({ cwd: folder, paths: options.paths ?? ["."], ignore: options.ignore ?? [] });
  return { folder, options, codebase: withoutOwnFiles(codebase, {}), time: Date.now() };
}

async function start(snapshot: Snapshot, path: string, text: string): Promise<Session> {
  const { codebase, options } = snapshot;
  const sources = codebase.sources.map((source) => (source.path === path ? { ...source, text } : source));
  const project = loadProject({ ...codebase, sources }, options);
  const compiler = new Compiler(project, new Map([[path, text]]));
  try {
    return { snapshot, compiler, engine: await startEngine(project, compiler, options) };
  } catch (error) {
    compiler.close();
    throw error;
  }
}
