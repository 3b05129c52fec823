// Templates that a source holds or names. To the compiler these are strings, so it finds no references in them.
import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { OtherFile } from "../../project/files/other-files.js";
import { hasScriptExtension } from "../../project/files/source-index.js";
import { readText } from "../../project/files/text.js";
import { FRAMEWORKS } from "../frameworks.js";
import { isInUseAt, isPackageOf } from "../in-use.js";
import { readerOf } from "../settings/settings.js";
import {
  assignedTo,
  declarationOf,
  filesLoadedBy,
  exportOf,
  isAccess,
  nameOf,
  nodesIn,
  specifierOf,
  treeAt,
} from "../settings/trees.js";
import { UNKNOWN, valueOf } from "../settings/values.js";

const WITH_TEMPLATES = FRAMEWORKS.filter(({ compilesTemplateStrings }) => compilesTemplateStrings);
const MAY_HOLD_TEMPLATE = /\b(template|templateUrl|host)["']?\s*[:,}=]|\bHostListener\b/;

export function inlineTemplates(codebase: Codebase): OtherFile[] {
  return codebase.sources
    .filter(({ text }) => MAY_HOLD_TEMPLATE.test(text))
    .flatMap(({ path }) => treeAt(codebase, path) ?? [])
    .flatMap((file) => templatesIn(codebase, file));
}

function templatesIn(codebase: Codebase, file: ts.SourceFile): OtherFile[] {
  const path = file.fileName;
  const packages = file.statements.flatMap((statement) => specifierOf(statement) ?? []).map(packageNameOf);
  const hasCompiler = WITH_TEMPLATES.some(
    (each) => isInUseAt(codebase, each, path) || packages.some(isPackageOf(each)),
  );
  const partsOf = (value: ts.Node): readonly ts.Node[] => (hasCompiler ? nodesBehind(codebase, value) : nodesIn(value));

  return nodesIn(file).flatMap((node): OtherFile[] => {
    if (ts.isCallExpression(node) && nameOf(node.expression) === "HostListener")
      return [{ path, text: asExpressions(node.arguments.slice(1).flatMap(partsOf)) }];
    const value = ts.isObjectLiteralElementLike(node) ? valueOf(node) : isAccess(node) ? assignedTo(node) : undefined;
    if (!value) return [];
    switch (nameOf(node)) {
      case "template": {
        // Elsewhere `template` is as likely the name of a mail, so the code behind it is not searched.
        const parts = hasCompiler ? partsOf(value) : [];
        // A name may be split between two parts, and the parts may be put together in any order.
        const texts = [...readerOf(codebase).texts(value), ...textsOf(parts)];
        return [{ path, text: texts.join("\n") }, ...parts.flatMap(importedText)];
      }
      case "templateUrl":
        return readerOf(codebase)
          .texts(value)
          .flatMap((url) => filesAt(codebase, path, url));
      case "host": {
        const bindings = partsOf(value).filter(ts.isPropertyAssignment).filter(isBinding);
        return [{ path, text: asExpressions(bindings.flatMap(({ initializer }) => partsOf(initializer))) }];
      }
      default:
        return [];
    }
  });
}

/** `"[class]": …` and `"(click)": …`, or a computed key that may be one. */
function isBinding(property: ts.PropertyAssignment): boolean {
  return /^[[(]/.test(nameOf(property) ?? "[");
}

function textsOf(nodes: readonly ts.Node[]): string[] {
  return nodes.flatMap((node) => (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) ? [node.text] : []));
}

function asExpressions(nodes: readonly ts.Node[]): string {
  return textsOf(nodes)
    .map((text) => `{{ ${text} }}`)
    .join("\n");
}

/** All the code that an expression is made from: itself, and the definitions of the names in it, in any file. */
function nodesBehind(codebase: Codebase, value: ts.Node): ts.Node[] {
  const roots = new Set([value]);
  // The set grows while it is walked.
  for (const root of roots) {
    for (const name of nodesIn(root).filter(ts.isIdentifier)) {
      const isKey =
        (name.parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(name.parent);
      const declaration = isKey && name !== root ? undefined : declarationOf(name);
      for (const next of declaration ? definitionsOf(codebase, declaration) : []) roots.add(next);
    }
    for (const file of nodesIn(root)
      .filter(ts.isCallExpression)
      .flatMap((call) => filesLoadedBy(codebase, call)))
      roots.add(file);
  }
  return [...roots].flatMap(nodesIn);
}

function definitionsOf(codebase: Codebase, declaration: ts.Node): ts.Node[] {
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!statement)
    return [ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration];
  const files = filesLoadedBy(codebase, statement);
  if (files.length === 0) return [statement.moduleSpecifier];
  if (ts.isNamespaceImport(declaration)) return files;
  const name = ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : "default";
  return files.flatMap((file) => exportOf(codebase, file, name));
}

/** The file behind `import template from "./view.svg?raw"`. */
function importedText(node: ts.Node): OtherFile[] {
  const specifier = specifierOf(node.parent ?? node)
    ?.replace(/\?.*/, "")
    .replace(/.*!/, "");
  if (!ts.isStringLiteralLike(node) || !specifier?.startsWith(".") || hasScriptExtension(specifier)) return [];
  const path = posix.join(posix.dirname(node.getSourceFile().fileName), specifier);
  return [{ path, text: readText(path) ?? "" }];
}

/** Whatever its extension. A URL that cannot be read may be any SVG file, since HTML files are all read anyway. */
function filesAt({ otherFiles }: Codebase, source: string, url: string): OtherFile[] {
  const beside = posix.resolve(posix.dirname(source), url);
  const ending = url.includes(UNKNOWN) ? ".svg" : `/${posix.basename(url)}`;
  const paths = otherFiles.includes(beside) ? [beside] : otherFiles.filter((path) => path.endsWith(ending));
  return paths.map((path) => ({ path, text: readText(path) ?? "" }));
}
