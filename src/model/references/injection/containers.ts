// Recognises the decorators and functions of dependency injection containers.
import { ts } from "#ts-morph";
import type { Project } from "../../../project/project.js";
import type { Container } from "../../../surroundings/container.js";
import { FRAMEWORKS } from "../../../surroundings/frameworks.js";
import { importedNameOf } from "../../results/runtime-imports.js";
import { variableOf } from "../../../analysis/syntax/scopes.js";
import { declarationBehind } from "../../../analysis/modules/mentions.js";

export const CONTAINERS: readonly Container[] = FRAMEWORKS.flatMap(({ container }) => container ?? []);

type Role = "registering" | "combining" | "injecting";

/** The container that exports `callee` in this role. */
export function containerOf(project: Project, callee: ts.Expression, role: Role): Container | undefined {
  const origin = importOf(callee) ?? declaredOrigin(project, callee);
  return CONTAINERS.find(
    (each) => origin && `${origin.module}/`.startsWith(`${each.module}/`) && each[role]?.includes(origin.name),
  );
}

interface Origin {
  readonly module: string;
  readonly name: string;
}

/** Told from the text, since the package may not be installed. */
function importOf(callee: ts.Expression): Origin | undefined {
  const named = importedNameOf(callee);
  if (named) return named.specifier.text.startsWith(".") ? undefined : { ...named, module: named.specifier.text };
  if (!ts.isPropertyAccessExpression(callee) || !ts.isIdentifier(callee.expression)) return undefined;
  const binding = variableOf(callee.expression)?.name.parent;
  const specifier = binding && ts.isNamespaceImport(binding) ? binding.parent.parent.moduleSpecifier : undefined;
  return specifier && ts.isStringLiteral(specifier) ? { module: specifier.text, name: callee.name.text } : undefined;
}

/** For what a file of the project exports again. */
function declaredOrigin(project: Project, callee: ts.Expression): Origin | undefined {
  const declaration = importedNameOf(callee) && declarationBehind(project, callee);
  const [, module] = /.*\/node_modules\/(.+)/.exec(declaration?.getSourceFile().fileName ?? "") ?? [];
  const name = declaration && ts.getNameOfDeclaration(declaration)?.getText();
  return module && name ? { module, name } : undefined;
}
