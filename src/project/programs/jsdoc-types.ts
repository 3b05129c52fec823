// Turns the runtime's TypeScript into JavaScript with the same types in JSDoc, for projects that check their JavaScript.
// A declaration file beside plain JavaScript would not do: `checkJs` still checks the script, and a build may skip it.
import { ts } from "#ts-morph";
import { isTypeSyntax } from "./typescript-syntax.js";

type Signature = ts.SignatureDeclaration;
type Typed = Partial<Record<"typeParameters" | "typeArguments" | "type" | "questionToken", ts.TextRange>>;

export function withJsDocTypes(typeScript: string): string {
  // Only on a class declaration do all compilers read `@template`.
  const source = typeScript.replace(/^(?:\/\/.*\n)*const (\w+) = class\b([^]*?^\});/gm, "class $1$2");
  const file = ts.createSourceFile("runtime.ts", source, ts.ScriptTarget.Latest, true);
  const parts = file.statements.map((statement) => {
    const comments = source.slice(statement.pos, statement.getStart());
    if (ts.isImportDeclaration(statement) && statement.importClause && isTypeSyntax(statement.importClause))
      return comments + importedTypes(statement);
    if (ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement))
      return documented(comments, [
        ...templatesOf(statement),
        `@typedef {${typedefOf(statement)}} ${statement.name.text}`,
      ]);
    if (ts.isFunctionDeclaration(statement)) return statement.body ? functionOf(statement) : "";
    return statement.getText().startsWith("declare ") ? "" : erased(statement);
  });
  return `${parts.join("")}\n`;
}

function importedTypes({ importClause, moduleSpecifier }: ts.ImportDeclaration): string {
  const { elements } = importClause?.namedBindings as ts.NamedImports;
  // The only types that the runtime imports are those of Results, with their two parameters.
  const typedefs = elements.map(({ name: { text } }) =>
    documented("\n", ["@template T, E", `@typedef {import(${moduleSpecifier.getText()}).${text}<T, E>} ${text}`]),
  );
  return typedefs.join("\n");
}

function typedefOf(declaration: ts.TypeAliasDeclaration | ts.InterfaceDeclaration): string {
  if (ts.isTypeAliasDeclaration(declaration)) return oneLine(declaration.type);
  const bases = declaration.heritageClauses?.flatMap(({ types }) => types.map(oneLine)) ?? [];
  // Before TypeScript 5.4 only a class or an interface can say `this is …`, so these are borrowed from a class.
  const borrowed = declaration.members.filter(narrowsThis).map(({ name }) => `"${name?.getText()}"`);
  if (borrowed.length > 0) bases.push(`Pick<InstanceType<typeof OkResult>, ${borrowed.join(" | ")}>`);
  const members = declaration.members.filter((member) => !narrowsThis(member));
  return [...bases, `{\n${members.map((member) => `  ${oneLine(member)}\n`).join("")}}`].join(" & ");
}

function narrowsThis(member: ts.Node): member is ts.MethodSignature {
  return ts.isMethodSignature(member) && !!member.type?.getText().startsWith("this is ");
}

/** `@overload` cannot say that a rest parameter is a tuple, so a function with overloads is cast to them. */
function functionOf(fn: ts.FunctionDeclaration): string {
  const { text, statements } = fn.getSourceFile();
  const name = fn.name?.text;
  const overloads = statements
    .filter(ts.isFunctionDeclaration)
    .filter((each) => each.name?.text === name && !each.body);
  const [first] = overloads;
  if (!first) return erased(fn);
  const signatures = overloads.map((each) => oneLine(each).replace(/^(export )?function \w+/, ""));
  const code = erased(fn).trim();
  const head = `${/^export /m.test(code) ? "export " : ""}const ${name} = /** @type {{ ${signatures.join(" ")} }} */ (`;
  const body = `\n${code.replace(/^export /m, "")}`.replace(/\n(?=.)/g, "\n  ");
  return `${text.slice(first.pos, first.getStart())}${head}${body}\n);`;
}

/** The text of a node and the comments before it, with its types moved into comments. */
function erased(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const before = text.slice(node.pos, node.getStart());
  if (ts.isPropertyDeclaration(node) && !node.initializer) return "";
  if (ts.isNonNullExpression(node)) return `${before}/** @type {never} */ (${erased(node.expression).trim()})`;
  if (ts.isAsExpression(node))
    return `${before}/** @type {${oneLine(node.type)}} */ (${erased(node.expression).trim()})`;

  const { typeParameters, typeArguments, type, questionToken } = node as Typed;
  const lists = [typeParameters, typeArguments].flatMap((list) => (list ? [list] : []));
  const typeSyntax = [
    ...lists.map(({ pos, end }) => ({ pos: pos - 1, end: text.indexOf(">", end) + 1 })),
    ...(type ? [{ pos: type.pos - 1, end: type.end }] : []),
    ...(questionToken && !ts.isConditionalExpression(node) ? [questionToken] : []),
  ];
  const pieces = typeSyntax.map(({ pos, end }) => ({ pos, end, code: "" }));
  ts.forEachChild(node, (child) => {
    if (!typeSyntax.some(({ pos, end }) => pos <= child.pos && child.end <= end))
      pieces.push({ pos: child.pos, end: child.end, code: erased(child) });
  });
  let [code, done] = ["", node.pos];
  for (const piece of pieces.sort((a, b) => a.pos - b.pos)) {
    code += text.slice(done, piece.pos) + piece.code;
    done = piece.end;
  }
  code = (code + text.slice(done, node.end)).replace(/\{\n\n/, "{\n");
  const tags = tagsOf(node);
  return tags.length > 0
    ? documented(before, tags) + (/\n[ ]*$/.exec(before)?.[0] ?? " ") + code.slice(before.length)
    : code;
}

function tagsOf(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) {
    const type = node.declarationList.declarations[0]?.type;
    return type ? [`@type {${oneLine(type)}}`] : [];
  }
  if (ts.isClassDeclaration(node)) return templatesOf(node);
  if (!ts.isFunctionLike(node)) return [];
  const parameters = node.parameters.flatMap(({ name, type, questionToken }) =>
    type ? [`@param {${oneLine(type)}} ${questionToken ? `[${name.getText()}]` : name.getText()}`] : [],
  );
  const returned = (predicateNamedLike(node) ?? node).type;
  return [...templatesOf(node), ...parameters, ...(returned ? [`@returns {${oneLine(returned)}}`] : [])];
}

function predicateNamedLike(method: Signature): ts.MethodSignature | undefined {
  const members = method
    .getSourceFile()
    .statements.flatMap((each) => (ts.isInterfaceDeclaration(each) ? [...each.members] : []));
  return members.filter(narrowsThis).find(({ name }) => name.getText() === method.name?.getText());
}

function templatesOf({ typeParameters }: { typeParameters?: readonly ts.TypeParameterDeclaration[] }): string[] {
  return (typeParameters ?? []).map(({ name, constraint, default: fallback }) => {
    const declared = fallback ? `[${name.text}=${oneLine(fallback)}]` : name.text;
    return `@template ${constraint ? `{${oneLine(constraint)}} ` : ""}${declared}`;
  });
}

/** Adds tags to the doc comment that ends `before`, or starts one. */
function documented(before: string, tags: readonly string[]): string {
  const margin = /\n( *)$/.exec(before)?.[1];
  if (margin === undefined) return `${before}/** ${tags.join(" ")} */`;
  const [, above = before, words = ""] = /^([^]*)\/\*\*([^]*?)\*\/\s*$/.exec(before) ?? [];
  const lines = [
    ...words.split("\n").map((line) => line.replace(/^\s*\*?/, "").trim()),
    ...tags.join("\n").split("\n"),
  ];
  const present = lines.filter((line) => line !== "");
  const rows = present.map((line) => `\n${margin} * ${line}`).join("");
  return `${above}/**${present.length === 1 ? ` ${present[0]}` : `${rows}\n${margin}`} */`;
}

function oneLine(node: ts.Node): string {
  return node
    .getText()
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, "")
    .replace(/([(<[])\n\s*|,?\n\s*([)>\]])/g, "$1$2")
    .replace(/\s+/g, " ");
}
