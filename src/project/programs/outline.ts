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

/**
 * A module that declares nothing, with the same references and imports in the same order. Undefined for a file that is
 * more than a module, or of which a scan cannot be sure.
 */
export function outlineOf(source: string): string | undefined {
  const code = source.replace(TEXTS_AND_COMMENTS, "$1 ");
  if (REACHES_FURTHER.test(code)) return undefined;

  const statements: string[] = [];
  let [depth, isModule] = [0, false];
  for (const { 0: token, groups: { way, specifier } = {} } of code.matchAll(TOKENS)) {
    if (way?.startsWith("import") && way.endsWith("(")) statements.push(`type _ = import(${specifier});`);
    else if (way) {
      if (depth > 0) return undefined;
      statements.push(way.startsWith("require") ? `import _ = require(${specifier});` : `import ${specifier};`);
      isModule = true;
    } else if (token === "export") isModule ||= depth === 0;
    else if (token === "{") depth++;
    else if (token === "}" && depth > 0) depth--;
    else if (token.length === 1) return undefined;
  }
  if (!isModule || depth > 0) return undefined;
  return `${directivesOf(source)}\n${statements.join("\n")}\nexport {};`;
}

/** The comments before the first token, if there may be a `/// <reference>` among them. */
function directivesOf(source: string): string {
  if (!source.includes("///")) return "";
  const trivia = new RegExp(String.raw`\s+|^#!.*|${COMMENT}`, "y");
  let end = 0;
  while (trivia.test(source)) end = trivia.lastIndex;
  return source.slice(0, end);
}
