// What a file is, told from its name and text. A `pathInPackage` is relative to the package that owns the file.

const SOURCE_NAME = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const DECLARATION_NAME = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;

const TEST_FOLDER = /(?:^|\/)(?:tests?|test-d|e2e|cypress|__(?:tests?|mocks|fixtures)__)\/|^specs?\//;
const TEST_NAME = /(?:\.(?:(?:e2e-|int-)?(?:test|spec)(?:-d)?|e2e|cy)|_(?:test|spec)|^tests?)\.\w+$/;

const GENERATED_PATH = /(?:^|\/)(?:__generated__|\.?generated)\/|(?:\.(?:generated|gen|pb)|_pb)\.\w+$/;
const LEADING_COMMENTS = /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|["']use strict["'];?)*/;
const HEADER_LENGTH = 4096;
const GENERATED_MARKS = [
  /@generated\b/,
  /^\W*(?:auto-?|automatically |code )generated(?: (?:by|from|with|using|file|code)\b|[^\w\n]*$|\s*[-.,:!])/im,
  /\b(?:this (?:file|code|module)|file) (?:is|was|has been) (?:auto-?|automatically |code-?)?generated\b/i,
  /\bthis is an? (?:auto-?|automatically )?generated\b/i,
  /^\W*generated (?:by|from|with|using)\b/im,
  /\bgenerated\b[^]{0,200}\bdo not (?:edit|modify)\b|\bdo not (?:edit|modify)\b[^]{0,200}generated\b/i,
];

const MINIFIED_LINE_LENGTH = 1000;

export function isSourceName(name: string): boolean {
  return SOURCE_NAME.test(name) && !isDeclarationName(name);
}

export function isDeclarationName(name: string): boolean {
  return DECLARATION_NAME.test(name);
}

export function isComponentName(name: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(name);
}

export function isJavaScriptName(name: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(name);
}

export function isTestPath(pathInPackage: string): boolean {
  return TEST_FOLDER.test(pathInPackage) || TEST_NAME.test(pathInPackage);
}

export function isGenerated(pathInPackage: string, text: string): boolean {
  if (GENERATED_PATH.test(pathInPackage) || endsWithSourceMap(text)) return true;
  const header = LEADING_COMMENTS.exec(text.slice(0, HEADER_LENGTH))?.[0] ?? "";
  return /generated/i.test(header) && GENERATED_MARKS.some((mark) => mark.test(header));
}

export function endsWithSourceMap(text: string): boolean {
  const trimmed = text.trimEnd();
  return trimmed.startsWith("//# sourceMappingURL=", trimmed.lastIndexOf("\n") + 1);
}

/** Most of the file is very long lines of tightly packed code. A long string or table of data is not that. */
export function isMinified(path: string, text: string): boolean {
  if (/[.-]min\.[cm]?js$/.test(path)) return true;
  if (!isJavaScriptName(path)) return false;
  let packedLength = 0;
  for (let start = 0; start < text.length;) {
    const lineEnd = text.indexOf("\n", start);
    const end = lineEnd < 0 ? text.length : lineEnd;
    if (end - start > MINIFIED_LINE_LENGTH && isPackedCode(text.slice(start, end))) packedLength += end - start;
    start = end + 1;
  }
  return packedLength > text.length / 2;
}

function isPackedCode(line: string): boolean {
  return (
    (line.slice(0, MINIFIED_LINE_LENGTH * 10).match(/\)\{|\S=>\S|[;{}](?:return|var|let|const)\b/g)?.length ?? 0) > 5
  );
}
