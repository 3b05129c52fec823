// The members of interfaces and type literals in a program's declaration files.
import { ts } from "#ts-morph";
import { append, memoize, memoizeWeakly } from "../../project/collections.js";
import { fillIf } from "../../project/programs/deferred-trees.js";
import { keyText } from "../syntax/nodes.js";

const signaturesIn = memoizeWeakly((file: ts.SourceFile) => {
  const signatures = new Map<string, ts.Node[]>();
  const visit = (node: ts.Node): void => {
    const name = ts.isMethodSignature(node) || ts.isPropertySignature(node) ? keyText(node.name) : undefined;
    if (name !== undefined) append(signatures, name, node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return signatures;
});

const signaturesByName = memoizeWeakly((program: ts.Program) => {
  const files = program.getSourceFiles().filter((file) => file.isDeclarationFile);
  return memoize((name: string) => {
    const mayDeclare = mentionTest(name);
    return files.flatMap((file) => (fillIf(file, mayDeclare) && signaturesIn(file).get(name)) || []);
  });
});

export function declaredSignaturesOf(program: ts.Program, name: string): readonly ts.Node[] {
  return signaturesByName(program)(name);
}

function mentionTest(name: string): (code: string) => boolean {
  // A number or an odd string has many spellings.
  if (!/^[#a-z_$][\w$]*$/i.test(name)) return () => true;
  const word = new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$$")}(?![\\w$])`);
  return (code) => code.includes(name) && word.test(code);
}
