// The variables of a component's script that code outside the script can assign.
import { ts } from "#ts-morph";
import { boundNames } from "../programs/bound-names.js";

export interface Assignable {
  readonly name: string;
  readonly pos: number;
  readonly isExported: boolean;
}

/** Each `let` or `var` at the top level. `pos` counts from the start of the script. */
export function assignableIn(script: string, language: string): Assignable[] {
  const file = ts.createSourceFile(`script.${language}`, script, ts.ScriptTarget.Latest);
  return file.statements
    .filter(ts.isVariableStatement)
    .filter(({ declarationList }) => !(declarationList.flags & ts.NodeFlags.Constant))
    .flatMap(({ declarationList, modifiers = [] }) => {
      const isExported = modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
      return declarationList.declarations
        .flatMap(({ name }) => boundNames(name))
        .map((name) => ({ name: name.text, pos: name.getStart(file), isExported }));
    });
}
