/** A hint that code which we cannot rewrite calls some of a file's exports. */
export interface OutsideSign {
  readonly reason: "public-api" | "framework" | "named-elsewhere" | "absent-code";
  /** A short phrase for the user, such as "exported by package.json". */
  readonly detail: string;
  /** `"default"` stands for the default export. */
  readonly exports: "all" | ReadonlySet<string>;
}

export interface SignedFile {
  readonly path: string;
  readonly sign: OutsideSign;
}

export function signEach(paths: Iterable<string>, sign: OutsideSign): SignedFile[] {
  return Array.from(paths, (path) => ({ path, sign }));
}
