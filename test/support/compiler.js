import { posix } from "node:path";
import ts from "typescript";

// The compiler's own library files are the same for every project, and slow to parse.
const libraryFiles = new Map();

/** A program of the `sources`, a tree whose texts take the place of those on disk below `root`. */
export function createProgram(root, sources, compilerOptions) {
  const { options } = ts.convertCompilerOptionsFromJson({ skipLibCheck: true, ...compilerOptions }, root);
  const host = ts.createCompilerHost(options);
  const { getSourceFile, readFile } = host;
  host.readFile = (path) => sources.get(posix.relative(root, path)) ?? readFile(path);
  host.getSourceFile = (path, ...rest) => {
    if (!/\/lib\.[\w.]+\.d\.ts$/.test(path)) return getSourceFile(path, ...rest);
    if (!libraryFiles.has(path)) libraryFiles.set(path, getSourceFile(path, ...rest));
    return libraryFiles.get(path);
  };
  const paths = [...sources.keys()].map((path) => posix.join(root, path));
  return ts.createProgram(paths, options, host);
}

/** The errors in one file, a line of text each. No other file is checked. */
export function typeErrors(program, root, path) {
  const file = program.getSourceFile(posix.join(root, path));
  if (!file) return [];
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, code, messageText }) => {
      const place = `${posix.basename(path)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
      return `${place} TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    },
  );
}

/** Those of the errors `after` a migration that were not there `before`. An error that only moved is the same one. */
export function newErrors(before, after) {
  const withoutLine = (error) => error.replace(/:\d+ /, " ");
  const unmatched = before.map(withoutLine);
  return after.filter((error) => {
    const index = unmatched.indexOf(withoutLine(error));
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
}
