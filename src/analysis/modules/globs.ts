// Which sources a glob, or a path with an unknown middle, can match. A build may have changed their extensions.
import { posix } from "node:path";
import picomatch from "picomatch";
import { ts } from "#ts-morph";
import { pathOnDisk } from "../../project/components/script-paths.js";
import { stemOf } from "../../project/files/source-index.js";
import { calleeName, findAll, keyText } from "../syntax/nodes.js";

export interface Matching {
  readonly prefix: string;
  readonly matches: (path: string) => boolean;
}

const EXTENSIONS = ["", ".js", ".ts", ".jsx", ".tsx", ".mjs", ".cjs", ".mts", ".cts"];

function spellingsOf(source: string): string[] {
  const path = pathOnDisk(source);
  const stem = stemOf(path);
  return stem === path ? [path] : [...EXTENSIONS.map((extension) => stem + extension), stem.replace(/\/index$/, "")];
}

export function filesOfGlob(base: string, glob: string): Matching {
  const start = glob.lastIndexOf("/", glob.search(/[*{[]|[?+@!]\(|$/)) + 1;
  const prefix = posix.join(base, glob.slice(0, start), "/");
  const isMatch = picomatch(glob.slice(start) || "**", { dot: true });
  return { prefix, matches: (path) => spellingsOf(path).some((each) => isMatch(each.slice(prefix.length))) };
}

/** For `import.meta.glob` and for webpack's contexts. `pieces` are the strings of the first argument. */
export function filesOfGlobImport(
  call: ts.CallExpression,
  pieces: readonly string[],
  folder: string,
  root: string,
): Matching[] {
  const isContext = /context$/i.test(calleeName(call) ?? "");
  const filter = isContext ? contextFilterOf(call) : undefined;
  return pieces
    .filter((piece) => !piece.startsWith("!"))
    .map((piece) => {
      const glob = isContext ? `${piece}/**` : piece;
      // An alias may stand for any folder, and so may a root that the bundler's configuration moves.
      const anywhere = `**/${glob.replace(/^([~@#$][^/]*)?\//, "")}`;
      const { prefix, matches } = piece.startsWith(".") ? filesOfGlob(folder, glob) : filesOfGlob(root, anywhere);
      const passes = (path: string): boolean =>
        !filter ||
        !piece.startsWith(".") ||
        spellingsOf(path).some((each) => filter.test(`./${each.slice(prefix.length)}`));
      return { prefix, matches: (path) => matches(path) && passes(path) };
    });
}

function contextFilterOf(call: ts.CallExpression): RegExp | undefined {
  const isFilter = ({ parent }: ts.Node): boolean =>
    !ts.isPropertyAssignment(parent) || keyText(parent.name) === "regExp";
  const text = findAll(call, ts.isRegularExpressionLiteral).find(isFilter)?.text ?? "";
  const [, source, flags = ""] = /^\/(.*)\/(\w*)$/.exec(text) ?? [];
  try {
    return source === undefined ? undefined : new RegExp(source, flags.replace(/[gy]/g, ""));
  } catch {
    return undefined;
  }
}

export function endingWith(written: string): Matching["matches"] {
  // What follows a `?` is no part of the name, and the query may have begun earlier.
  const tail = /[=&]|\/\.*$/.test(written) ? "" : written.replace(/\?.*/, "").replace(/^.*\.\.?\//, "");
  return (path) => spellingsOf(path).some((each) => each.endsWith(tail));
}
