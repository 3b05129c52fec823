// Keeps V8's bytecode of the compilers between runs, as `tsc` does for itself on Node 22. It is only ever a shortcut:
// a cache that is missing, damaged or unwritable costs time and nothing else. Node's `enableCompileCache` is not in
// Node 20, and like v8-compile-cache it would hook every module of a program that only calls `migrate`.
import { createHash, randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";

interface Entry {
  /** How long the run that wrote it had used the module. */
  readonly milliseconds: number;
  readonly bytecode: Buffer;
}

// A file is a digest of the rest, the milliseconds, and the bytecode. V8 would crash on damaged bytecode.
const DIGEST_BYTES = 32;
const HEADER_BYTES = DIGEST_BYTES + 8;

const unsaved: (() => void)[] = [];

const digestOf = (bytes: Buffer): Buffer => createHash("sha256").update(bytes).digest();

/** Like `require`, for a large CommonJS file, by its resolved path. */
export function requireCached(path: string): unknown {
  const require = createRequire(path);
  const folder = require.cache[path] ? undefined : privateFolder();
  if (folder === undefined) return require(path);

  const source = readFileSync(path);
  const file = join(folder, `${digestOf(source).toString("hex", 0, 16)}-${process.arch}-${cachedDataVersionTag()}`);
  const entry = readEntry(file);
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`, {
    filename: path,
    cachedData: entry?.bytecode,
  });
  const module = new Module(path);
  script.runInThisContext().call(module.exports, module.exports, require, module, path, dirname(path));
  require.cache[path] = Object.assign(module, { filename: path, loaded: true });

  // V8 compiles a function when it is first called, so a much longer run has more to keep.
  const toBeat = entry && !script.cachedDataRejected ? 2 * entry.milliseconds : 0;
  const loadedAt = performance.now();
  unsaved.push(() => {
    const milliseconds = performance.now() - loadedAt;
    if (milliseconds > toBeat) writeEntry(file, { milliseconds, bytecode: script.createCachedData() });
  });
  return module.exports;
}

/** Stores what this thread has compiled so far. Only the first call after a load does anything. */
export function saveCompileCache(): void {
  for (const save of unsaved.splice(0)) save();
}

/** Bytecode is run as it is found, so nobody else may be able to write there. */
function privateFolder(): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const user = process.getuid?.();
  const folder = join(tmpdir(), `result-migrate-cache-${user ?? "user"}`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const found = lstatSync(folder);
    // Windows has no such modes, and gives each user a temporary folder.
    const isPrivate = user === undefined || (found.uid === user && (found.mode & 0o077) === 0);
    return found.isDirectory() && isPrivate ? folder : undefined;
  } catch {
    return undefined;
  }
}

function readEntry(file: string): Entry | undefined {
  try {
    const bytes = readFileSync(file);
    if (!digestOf(bytes.subarray(DIGEST_BYTES)).equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
    return { milliseconds: bytes.readDoubleLE(DIGEST_BYTES), bytecode: bytes.subarray(HEADER_BYTES) };
  } catch {
    return undefined;
  }
}

function writeEntry(file: string, { milliseconds, bytecode }: Entry): void {
  const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES), bytecode]);
  bytes.writeDoubleLE(milliseconds, DIGEST_BYTES);
  digestOf(bytes.subarray(DIGEST_BYTES)).copy(bytes);
  const draft = `${file}.${randomUUID()}`;
  try {
    try {
      writeFileSync(draft, bytes);
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The next run compiles again.
  }
}
