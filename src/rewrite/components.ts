// Puts the edited scripts back into their components.
import type { ts } from "#ts-morph";
import type { FileChange } from "../project/codebase.js";
import { groupBy } from "../project/collections.js";
import { EDGE, type Component } from "../project/components/component.js";
import { isScriptPath } from "../project/components/script-paths.js";
import { blocksIn, withBlocks } from "../project/components/scripts.js";
import type { RewrittenFile } from "./rewriter.js";

export interface EditedComponent {
  readonly component: Component;
  /** Its modules that were edited. */
  readonly files: readonly RewrittenFile[];
  /** Undefined if an edit reached outside a script. The check takes such edits back. */
  readonly after: string | undefined;
}

export function editedComponents(all: readonly RewrittenFile[]): EditedComponent[] {
  return [...groupBy(all, ({ script }) => script?.component)].flatMap(([component, files]) => {
    if (!component) return [];
    const edited = files.flatMap(({ script, before = "", fitted }) => {
      const texts = blocksIn(before, fitted());
      return script?.blocks.map((block, index) => [block, texts?.[index]] as const) ?? [];
    });
    const isIntact = edited.every(([, text]) => text !== undefined);
    return [{ component, files, after: isIntact ? withBlocks(component, new Map(edited)) : undefined }];
  });
}

/** The same changes, with one for each component in place of those of its modules. */
export function onDisk(changes: readonly FileChange[], files: readonly RewrittenFile[]): FileChange[] {
  const components = editedComponents(files).map(({ component: { path, text }, after = text }) => ({
    path,
    before: text,
    after,
  }));
  return [...changes.filter(({ path }) => !isScriptPath(path)), ...components].sort((a, b) =>
    a.path < b.path ? -1 : 1,
  );
}

/** The statements among which a new import goes. Of two blocks, that is the first one with an edit. */
export function importingStatements(file: ts.SourceFile, firstEdit: number): readonly ts.Statement[] {
  if (!isScriptPath(file.fileName)) return file.statements;
  const start = file.text.lastIndexOf(EDGE, firstEdit);
  return file.statements.filter((statement) => statement.getStart() > start);
}
