export type Format = (text: string) => Promise<string>;

/** Where a tool was found for a file. */
export interface Installation {
  /** The folder of its npm package. */
  readonly packageFolder: string;
  /** The folder of its nearest configuration, else the one that holds `node_modules`. */
  readonly cwd: string;
}

export interface FormatTool {
  readonly name: string;
  readonly packageName: string;
  readonly configNames: readonly string[];
  /** The ways in which a project may run it on a file, the most thorough first. None if the file is ignored. */
  formatsOf(path: string, installation: Installation, isNew: boolean): Promise<Format[]>;
}
