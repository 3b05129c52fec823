// Ways to a function that go around its variable and its module's imports.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import {
  accessedKey,
  calleeName,
  callTaking,
  contains,
  isAccess,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import type { Escape } from "../../analysis/escape.js";
import { commonJsExportsIn } from "../../analysis/modules/module-syntax.js";
import { mentionsOf } from "../../analysis/modules/mentions.js";

const PROTOCOLS = new Set(
  "toJSON toString toLocaleString valueOf then catch finally next return throw handleEvent inspect toISOString toBSON".split(
    " ",
  ),
);
const REWIRING = new RegExp([...listedAs("rewiringCalls")].join("|"));

export function protocolEscape(name: string): Escape | undefined {
  return PROTOCOLS.has(name)
    ? { reason: "protocol", detail: "has a name that the language or a library calls by itself" }
    : undefined;
}

/** `module.parent.exports.name`, and any other module object but the file's own `module`. */
export function throughModuleObject(project: Project, name: string): Escape | undefined {
  const at = mentionsOf(project, name).find(({ parent }) => {
    const holder = isAccess(parent) ? parent.expression : undefined;
    return (
      holder &&
      isAccess(holder) &&
      accessedKey(holder) === "exports" &&
      !commonJsExportsIn(holder.getSourceFile()).has(holder)
    );
  });
  return at && { reason: "dynamic-call", detail: "may be reached through a module object", at };
}

export function throughCallee(fn: FunctionNode): Escape | undefined {
  const at = occurrencesOf("callee", fn.getSourceFile()).find(
    (name) => contains(fn, name) && name.parent.getText() === "arguments.callee",
  );
  return at && { reason: "used-as-value", detail: "is reached through arguments.callee", at };
}

const usesRewire = memoizeWeakly((project: Project) =>
  project.codebase.sources.some(({ text }) => REWIRING.test(text)),
);

/** Tests can reach into a module for a function that it does not export. */
export function throughRewire(project: Project, name: string): Escape | undefined {
  const isRewired = (node: ts.Node): boolean => {
    const call = callTaking(ts.isObjectLiteralElement(node.parent) ? node.parent.parent : node);
    return call !== undefined && REWIRING.test(calleeName(call) ?? "");
  };
  const at = usesRewire(project) ? mentionsOf(project, name).find(isRewired) : undefined;
  return at && { reason: "dynamic-call", detail: "is reached by rewire", at };
}
