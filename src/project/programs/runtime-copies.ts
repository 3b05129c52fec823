// What a copy of the runtime in a project offers, and whether it is still as some release wrote it.
import { createHash } from "node:crypto";
import { runtimeNameOf, type RuntimeSyntax } from "./runtime-source.js";
import { runtimeText } from "./runtime-text.js";

/** The fingerprint of each form of each earlier version. `test/stored/` has the texts. */
const EARLIER_VERSIONS = new Set([
  // Version 1: the core, then the helpers for neverthrow.
  "af0fb72e43b49455",
  "ab56d6425709fa3b",
  "0399f5fd3937b987",
  "412e737e78a86249",
  "ebab4b63e1166491",
  "42b739a341abe783",
  "7361b75d5d75b358",
  "15c47171b012766b",
]);

/** The same for a text that a formatter or a checkout has changed. */
export function fingerprintOf(text: string): string {
  const unformatted = text.replace(/^\/\*\* @(format|prettier) \*\//, "").replace(/[\s;,'"()|]+/g, "");
  return createHash("sha256").update(unformatted).digest("hex").slice(0, 16);
}

/** Whether replacing the copy would lose nothing that a person wrote. */
export function isUnedited(text: string, syntax: RuntimeSyntax): boolean {
  const [name, fingerprint] = [runtimeNameOf(text), fingerprintOf(text)];
  if (!name) return false;
  const isCurrent = (isTyped: boolean): boolean => fingerprintOf(runtimeText(name, syntax, isTyped)) === fingerprint;
  return EARLIER_VERSIONS.has(fingerprint) || isCurrent(false) || isCurrent(true);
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
