// The members of interfaces and type literals in a program's declaration files.
import { ts } from "#ts-morph";
import { append, memoize, memoizeWeakly } from "../../project/collections.js";
import { fillIf } from "../../project/programs/deferred-trees.js";
import { keyText } from "../../analysis/syntax/nodes.js";
import { hasWord } from "../../analysis/syntax/words.js";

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
    // A number or an odd string has many spellings.
    const isOdd = !/^[#a-z_$][\w$]*$/i.test(name);
    const mayDeclare = (members: string): boolean => isOdd || hasWord(members, name);
    return files.flatMap((file) => (fillIf(file, mayDeclare) && signaturesIn(file).get(name)) || []);
  });
});

export function declaredSignaturesOf(program: ts.Program, name: string): readonly ts.Node[] {
  return signaturesByName(program)(name);
}
