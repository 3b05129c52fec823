// `git am` patches the index, where a file may not have the bytes that it has on disk.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { FileChange } from "../../project/codebase.js";
import { memoize } from "../../project/collections.js";
import { askGit } from "../../project/files/git.js";
import { relativePath } from "../../project/files/paths.js";
import { detectEncoding, encode, type Encoding, PLAIN_UTF8 } from "../../project/files/text.js";
import { MigrateError } from "../../project/migrate-error.js";
import type { EncodedChange } from "../diff.js";

interface Form {
  readonly convert: (text: string) => string;
  readonly encoding: Encoding;
}

const asItIs = (text: string): string => text;
const withLf = (text: string): string => text.replaceAll("\r\n", "\n");
const withoutId = (text: string): string => text.replace(/\$Id:[^$\n]*\$/g, () => "$Id$");

/** What git may do on the way in, for the attributes `text` and `ident`. */
const CONVERSIONS = [asItIs, withLf, withoutId, (text: string): string => withLf(withoutId(text))];

/** Gives any change of one of these files as git would store it. Throws for a file that no patch can change. */
export function storedForms(
  changes: readonly FileChange[],
  top: string,
  uncommitted: ReadonlySet<string>,
): (change: FileChange) => EncodedChange {
  const entries = askGit(top, "ls-files", "--stage", "-z").split("\0");
  const blobs = new Map(entries.map((entry) => [entry.slice(entry.indexOf("\t") + 1), entry.split(" ")[1]]));

  const formOf = ({ path, before }: FileChange): Form => {
    const name = relativePath(top, path);
    const blob = blobs.get(name);
    const onDisk = before === undefined ? PLAIN_UTF8 : detectEncoding(readFileSync(path));
    if (before === undefined || blob === undefined || uncommitted.has(name)) {
      const isText = onDisk.charset === "utf-8";
      return {
        convert: (text) => (isText && text.includes("\r") && storesLf(name) ? withLf(text) : text),
        encoding: onDisk,
      };
    }
    // With `working-tree-encoding`, git stores UTF-8.
    const form = [onDisk, PLAIN_UTF8]
      .flatMap((encoding) => CONVERSIONS.map((convert) => ({ convert, encoding })))
      .find(({ convert, encoding }) => hasId(encode(convert(before), encoding), blob));
    if (form) return form;
    throw new MigrateError(
      `git stores ${name} in another form than it has on disk, as through a filter, so no patch would apply. Leave it out with --ignore, or migrate without --patches.`,
    );
  };
  const storesLf = memoize((name: string) => normalisesLineEnds(top, name));
  const forms = new Map(changes.map((change) => [change.path, formOf(change)]));
  // A new file has the line ends of one that imports it, which may be only the checkout's.
  const keepsCrlf = changes.some(({ path, before }) => before && forms.get(path)!.convert(before).includes("\r\n"));
  for (const { path, before } of changes)
    if (before === undefined && !keepsCrlf) forms.set(path, { convert: withLf, encoding: PLAIN_UTF8 });

  return (change) => {
    const { convert, encoding } = forms.get(change.path) ?? formOf(change);
    return { ...change, before: change.before && convert(change.before), after: convert(change.after), encoding };
  };
}

function hasId(bytes: Buffer, id: string): boolean {
  const hash = createHash(id.length === 40 ? "sha1" : "sha256");
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === id;
}

function normalisesLineEnds(top: string, name: string): boolean {
  // Each answer is the path, the attribute and its value. `crlf` is the older name of `text`.
  const [text, crlf, eol] = askGit(top, "check-attr", "-z", "text", "crlf", "eol", "--", name)
    .split("\0")
    .filter((_, index) => index % 3 === 2)
    .map((value) => (value === "unspecified" ? undefined : value));
  const attribute = text ?? crlf ?? eol;
  if (attribute !== undefined) return attribute !== "unset";
  return /^(true|yes|on|1|input)$/i.test(askGit(top, "config", "core.autocrlf").trim());
}
