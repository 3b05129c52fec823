// What a copy of the runtime in a project offers, and whether it is still as some release wrote it.
import { createHash } from "node:crypto";
import { runtimeNameOf, type RuntimeSyntax } from "./runtime-source.js";
import { runtimeText, withoutPromiseDeclaration, withUseStrict } from "./runtime-text.js";

/** The fingerprint of each form of each earlier version. `test/stored/` has the texts. */
const EARLIER_VERSIONS = new Set([
  // Version 1: the core, then the helpers for neverthrow.
  "6051cada3df1d12e",
  "d923a1280942a27d",
  "fcae141ca2336a7b",
  "eb65704147baec57",
  "63b99a30ef31efef",
  "3ea0c9ab77a3ef6f",
  "6bce2fc2a340c763",
  "801682cebb774d1c",
  // Version 2: the core, then the helpers for neverthrow.
  "62a06fc961a1b5ed",
  "ce23a399543079e3",
  "957af227333b69b5",
  "ffa238807b20d15b",
  "6ca9fcd2100165c2",
  "cbd7b59b576ac8fd",
  "f69515e61b80965f",
  "7acf38669d113846",
  "ec48a1e90487af01",
  "6dd8e9c8fe1ad9c5",
  "d465556336a444c6",
  "f5b74281f04312c8",
]);

/** Some formatters sort these. */
const IMPORT = /^import [^"']*["'].*?["']/gm;

/** The same for a text that a formatter or a checkout has changed. */
export function fingerprintOf(text: string): string {
  const squeeze = (part: string): string => part.replace(/[\s;,'"(){}|]+/g, "");
  const imports = (text.match(IMPORT) ?? []).map(squeeze).sort();
  const rest = text.replace(/^\/\*\* @(format|prettier) \*\//, "").replace(IMPORT, "");
  const unformatted = imports.join("") + squeeze(rest);
  return createHash("sha256").update(unformatted).digest("hex").slice(0, 16);
}

/** Whether replacing the copy would lose nothing that a person wrote. */
export function isUnedited(text: string, syntax: RuntimeSyntax): boolean {
  const [name, fingerprint] = [runtimeNameOf(text), fingerprintOf(text)];
  if (!name) return false;
  const plain = runtimeText(name, syntax);
  const forms = [plain, withoutPromiseDeclaration(plain), runtimeText(name, syntax, true)];
  const current = [...forms, ...forms.map(withUseStrict)];
  return EARLIER_VERSIONS.has(fingerprint) || current.map(fingerprintOf).includes(fingerprint);
}

/** Whether a module's own text exports a value or a type of this name. */
export function exportsName(text: string, name: string): boolean {
  const ways = [
    `^\\s*export\\s+((declare|async)\\s+)*(function|const|let|var|class|type|interface)\\s+${name}\\b`,
    `^\\s*(export(\\s+type)?|module\\.exports\\s*=)\\s*\\{[^}]*\\b${name}\\s*[,:}]`,
    `^\\s*(module\\.)?exports\\.${name}\\s*=`,
    `@typedef\\b[^@]*\\}\\s*${name}\\b`,
  ];
  return new RegExp(ways.join("|"), "m").test(text);
}
