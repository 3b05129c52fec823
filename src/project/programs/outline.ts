// What a program must know of a declaration file before any of its types is wanted: the files that it brings in.

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;
/** One with an escape, or more than plain types in a placeholder, does not match. */
const TEMPLATE = String.raw`\x60[^\x60\\$]*(?:\$(?:\{[^\x60"'/{}]*\}|(?!\{))[^\x60\\$]*)*\x60`;

// A declaration file has no regular expressions and no JSX, so this much tells its code from its text.
const TEXTS_AND_COMMENTS = new RegExp(`(${STRING}|${TEMPLATE})|${COMMENT}`, "g");
const TOKENS = new RegExp(
  String.raw`(?<![\w$.])(?:(?<way>from|import|import\s*\(|require\s*\()\s*(?<specifier>${STRING})|export(?![\w$]))` +
    String.raw`|${STRING}|${TEMPLATE}|[{}\x60"'\\]`,
  "g",
);

/** What has an effect on files that do not import this one, or changes how an import is resolved. */
const REACHES_FURTHER = /\bglobal\s*\{|\bdeclare\s+global\b|\bmodule\s*["']|\bas\s+namespace\b|resolution-mode/;

const CLASS_HEAD = /\b(?:declare|export|abstract|default) class [\w$\s.,<>]*$/;

export interface Outline {
  /** A module that declares nothing, with the same references and imports in the same order. */
  readonly text: string;
  /** The code directly inside any braces but those of a class, which holds every member of an interface or a type literal. */
  readonly members: string;
}

/** Undefined for a file that is more than a module, or of which a scan cannot be sure. */
export function outlineOf(source: string): Outline | undefined {
  const code = source.replace(TEXTS_AND_COMMENTS, "$1 ");
  if (REACHES_FURTHER.test(code)) return undefined;

  const [statements, members]: [string[], string[]] = [[], []];
  /** For each open brace, whether it is that of a class. */
  const braces: boolean[] = [];
  let [afterBrace, isModule] = [0, false];
  for (const { 0: token, index, groups: { way, specifier } = {} } of code.matchAll(TOKENS)) {
    if (way?.startsWith("import") && way.endsWith("(")) statements.push(`type _ = import(${specifier});`);
    else if (way) {
      if (braces.length > 0) return undefined;
      statements.push(way.startsWith("require") ? `import _ = require(${specifier});` : `import ${specifier};`);
      isModule = true;
    } else if (token === "export") isModule ||= braces.length === 0;
    else if (token === "{" || token === "}") {
      const before = code.slice(afterBrace, index);
      if (braces.at(-1) === false) members.push(before);
      afterBrace = index + 1;
      if (token === "{") braces.push(braces.length === 0 && endsWithClassHead(before));
      else if (braces.pop() === undefined) return undefined;
    } else if (token.length === 1) return undefined;
  }
  if (!isModule || braces.length > 0) return undefined;
  return { text: `${directivesOf(source)}\n${statements.join("\n")}\nexport {};`, members: members.join(" ") };
}

/** Where a bracket is still open, the brace is that of a type literal. */
function endsWithClassHead(code: string): boolean {
  const [head] = CLASS_HEAD.exec(code) ?? [];
  return head !== undefined && head.split("<").length === head.split(">").length;
}

/** The comments before the first token, if there may be a `/// <reference>` among them. */
function directivesOf(source: string): string {
  if (!source.includes("///")) return "";
  const trivia = new RegExp(String.raw`\s+|^#!.*|${COMMENT}`, "y");
  let end = 0;
  while (trivia.test(source)) end = trivia.lastIndex;
  return source.slice(0, end);
}
