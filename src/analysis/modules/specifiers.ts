import { posix } from "node:path";
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import { stemOf } from "../../project/files/source-index.js";
import { indexOf } from "../syntax/file-index.js";
import { isImportOrRequire } from "./computed-imports.js";

export const specifiersIn = memoizeWeakly((file: ts.SourceFile): readonly ts.StringLiteralLike[] => {
  const { calls, importTypes } = indexOf(file);
  const declared = file.statements.map((statement) => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
    const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
    return reference && ts.isExternalModuleReference(reference) ? reference.expression : undefined;
  });
  const called = calls.filter(isImportOrRequire).map((call) => call.arguments[0]);
  const inTypes = importTypes.map(({ argument }) => (ts.isLiteralTypeNode(argument) ? argument.literal : undefined));
  return [...declared, ...called, ...inTypes].filter((node) => node !== undefined).filter(ts.isStringLiteralLike);
});

/** `cart` for `@/shop/cart.js` and for `/src/cart/index.ts`. */
export function moduleNameOf(path: string): string {
  return posix.basename(stemOf(path).replace(/\/index$/, "")).replace(/^[@$~#]+/, "");
}
