// What is left as it is in components.
import { keep } from "../plan/kept.js";
import type { Codebase } from "../project/codebase.js";
import type { Component, LeftBlock } from "../project/components/component.js";
import { templateCode } from "../project/components/template.js";
import { isInside, relativePath } from "../project/files/paths.js";
import { keptFields } from "./obstacles.js";
import type { Site } from "./report.js";

const IN_TEMPLATE = "It is in an expression of the template, which is never edited.";
/** Comments and strings are matched only to be passed over. A `try` with no `catch` is no site. */
const KEYWORD =
  /(?<!:)\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<!\w)'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|(?<![\w$.-])(?:throw(?=\s*[\w$("'`{[])|try(?=\s*[{\n])|catch\b|finally\b)/g;

function editableComponents({ components }: Codebase): Component[] {
  return components.filter(({ role }) => role === "editable");
}

/** The try/catch and throw statements outside the scripts that are migrated. They are found in the text. */
export function sitesInMarkup(codebase: Codebase): Site[] {
  return editableComponents(codebase).flatMap((component) => {
    const { path, text, format, markup, leftBlocks } = component;
    const inTemplate = templateCode(format, text, markup).map((span) => ({ ...span, why: IN_TEMPLATE }));
    const found = new Map([...inTemplate, ...leftBlocks].flatMap((part) => keywordsIn(text, part)));
    return [...found].map(([pos, { kind, why }]): Site => {
      const place = { file: relativePath(codebase.cwd, path), ...component.placeAt(pos) };
      return { ...place, function: "", kind, ...keptFields(keep("in-markup", why)) };
    });
  });
}

function keywordsIn(text: string, { pos, end, why }: LeftBlock): [number, { kind: Site["kind"]; why: string }][] {
  const sites: ReturnType<typeof keywordsIn> = [];
  const tries: number[] = [];
  for (const { 0: word, index } of text.slice(pos, end).matchAll(KEYWORD)) {
    if (word === "throw") sites.push([pos + index, { kind: "throw", why }]);
    else if (word === "try") tries.push(pos + index);
    else if (word === "catch" || word === "finally") {
      const start = tries.pop();
      if (start !== undefined && word === "catch") sites.push([start, { kind: "try", why }]);
    }
  }
  return sites;
}

export function skippedComponents(codebase: Codebase): { path: string; message: string }[] {
  return codebase.components.flatMap(({ path, role, problem }) =>
    problem !== undefined && role !== "ignored" && codebase.paths.some((given) => isInside(given, path))
      ? [{ path, message: problem }]
      : [],
  );
}
