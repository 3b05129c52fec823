// The members of interfaces and type literals in a program's declaration files.
import { ts } from "#ts-morph";
import { append, memoize, memoizeWeakly } from "../../project/collections.js";
import { fillIf } from "../../project/programs/deferred-trees.js";
import { keyText } from "../syntax/nodes.js";

/** What cannot come before the name of such a member. */
const NOT_A_SIGNATURE = String.raw`(?<![\w$.]|\b(?:static|private|protected|abstract|function) )`;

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
    const mention = new RegExp(`${NOT_A_SIGNATURE}${name.replace(/\W/g, "\\$&")}(?![\\w$])`);
    const mayDeclare = (code: string): boolean => code.includes(name) && mention.test(code);
    return files.flatMap((file) => (fillIf(file, mayDeclare) && signaturesIn(file).get(name)) || []);
  });
});

export function declaredSignaturesOf(program: ts.Program, name: string): readonly ts.Node[] {
  return signaturesByName(program)(name);
}
