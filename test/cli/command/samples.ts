import { type Files, tempProject } from "../../project/temp-project.js";

/** A small `lib` keeps each run short. */
export const OPTIONS = {
  strict: true,
  target: "es2020",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es5", "es2015.promise"],
  types: [],
  noEmit: true,
};

export const MANIFEST = { name: "app", private: true, type: "module" };

/** One try/catch. */
export const PARSE = `export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
`;

export const PARSE_JS = PARSE.replace(/: \w+/g, "");

/** One throw, in an export. */
export const PORT = `export function port(text: string): number {
  if (text === "") throw new RangeError("empty");
  return Number(text);
}
`;

/** Prints 80 only if `port` gives it a number. A Result would pass the type check, so that cannot hide a missed call. */
export function callerOfPort(specifier: string): string {
  return `import { port } from "${specifier}";

declare const console: { log(value: unknown): void };

console.log(String(port("80")));
`;
}

/** Both halves of a migration, and a caller. */
export const APP = { "src/parse.ts": PARSE, "src/port.ts": PORT, "src/main.ts": callerOfPort("./port") };

export function project(files: Files): string {
  return tempProject({ "package.json": MANIFEST, "tsconfig.json": { compilerOptions: OPTIONS }, ...files });
}
