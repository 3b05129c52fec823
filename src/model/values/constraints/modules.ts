// A module is an object: its exports are members, and an import reads one.
import { ts } from "#ts-morph";
import { globalsNamed, hasEsmSyntax } from "../../../analysis/modules/module-syntax.js";
import { resolverOf } from "../../../analysis/modules/resolve.js";
import { accessedKey, hasModifier, isAccess } from "../../../analysis/syntax/nodes.js";
import { lookUp } from "../../../analysis/syntax/scopes.js";
import { lazy, memoize } from "../../../project/collections.js";
import { boundNames } from "../../../project/programs/bound-names.js";
import { isResultLibrary } from "../../results/runtime-imports.js";
import { resultModule } from "../built-ins.js";
import { Flow, Token, UNKNOWN_BASE } from "../tokens.js";
import { inherit, note, openTo } from "../objects.js";
import type { Walk } from "./walk.js";

export class Modules {
  constructor(private readonly walk: Walk) {}

  /** Where `export` puts a name: the exports of a file, or a namespace. */
  private readonly tokenOf = memoize((scope: ts.Node) => new Token("module", scope));
  private readonly everyModule = new Flow();

  readonly objectOf = memoize((file: ts.SourceFile): Flow => {
    const { graph } = this.walk;
    const token = new Token("module");
    graph.add(graph.memberOf(token, "exports"), this.tokenOf(file));
    const asksForParent = globalsNamed("module", file).some(
      ({ parent }) => isAccess(parent) && accessedKey(parent) === "parent",
    );
    if (asksForParent) graph.connect(this.everyModule, graph.memberOf(token, "parent", { isPrivate: true }));
    openTo(graph, token, UNKNOWN_BASE, graph.unknownFrom({ node: file }));
    if (!hasEsmSyntax(file)) graph.add(this.everyModule, token);
    return graph.flowOf(token);
  });

  readonly exportsOf = (file: ts.SourceFile): Flow => this.walk.graph.load(this.objectOf(file), "exports");

  /** To an ES module, the default export of a CommonJS one is all of it. */
  private readonly namespaceOf = memoize((file: ts.SourceFile): Flow => {
    const { graph } = this.walk;
    const exports = this.exportsOf(file);
    if (hasEsmSyntax(file) && !file.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals))
      return exports;
    const wrapper = new Token("module", file);
    graph.connect(exports, graph.memberOf(wrapper, "default"));
    return graph.union(exports, graph.flowOf(wrapper)) as Flow;
  });

  private readonly results = memoize((file: ts.SourceFile) => lazy(() => resultModule(this.walk, file)));

  at(specifier: ts.Node, asNamespace: boolean): Flow {
    const { project, graph, containers } = this.walk;
    if (!ts.isStringLiteralLike(specifier)) return graph.unknownFrom({ node: specifier.parent });
    const importer = specifier.getSourceFile();
    if (isResultLibrary(project, specifier)) return this.results(importer)();
    const files = resolverOf(project)(specifier.text, importer.fileName)?.map(project.treeAt) ?? [];
    const unknown = (): Flow => containers.moduleAt(specifier) ?? graph.unknownFrom({ node: importer });
    const flows = files.map((file) =>
      !file ? unknown() : asNamespace ? this.namespaceOf(file) : this.exportsOf(file),
    );
    return graph.union(...flows) ?? unknown();
  }

  visitImport({ importClause, moduleSpecifier }: ts.ImportDeclaration): void {
    const { walk } = this;
    const { name, namedBindings: bindings } = importClause ?? {};
    const module = this.at(moduleSpecifier, true);
    const take = (local: ts.Identifier, key: string): void =>
      walk.assign(local, note(walk.graph.load(module, key), local));
    if (name) take(name, "default");
    if (bindings && ts.isNamespaceImport(bindings)) walk.assign(bindings.name, module);
    else for (const each of bindings?.elements ?? []) take(each.name, (each.propertyName ?? each.name).text);
  }

  visitExport(node: ts.ExportDeclaration): void {
    const { graph } = this.walk;
    const { exportClause: clause, moduleSpecifier: specifier } = node;
    const module = specifier && this.at(specifier, true);
    if (!clause) return inherit(graph, this.tokenOf(node.parent), module);
    if (ts.isNamespaceExport(clause)) return this.export(node, clause.name.text, module);
    for (const { propertyName, name } of clause.elements) {
      const { text } = propertyName ?? name;
      const variable = module ? undefined : lookUp(text, node);
      this.export(node, name.text, module ? graph.load(module, text) : variable && this.walk.flowOfVariable(variable));
    }
  }

  visitExportAssignment(node: ts.ExportAssignment): void {
    const { graph } = this.walk;
    const value = this.walk.visit(node.expression);
    if (!node.isExportEquals) return this.export(node, "default", value);
    graph.connect(value, graph.memberOf(this.objectOf(node.getSourceFile()).tokens[0] as Token, "exports"));
  }

  visitNamespace(node: ts.ModuleDeclaration): void {
    const { walk } = this;
    const { body, name, parent } = node;
    if (!body || !ts.isIdentifier(name) || hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return;
    const flow = walk.graph.flowOf(this.tokenOf(ts.isModuleBlock(body) ? body : node));
    walk.visit(body);
    if (ts.isModuleDeclaration(parent)) return this.export(node, name.text, flow);
    walk.assign(name, flow);
    // Its other blocks see these exports with no declaration in their scope.
    if (lookUp(name.text, parent)?.declarations.length !== 1)
      walk.escapes.expose(flow, {
        reason: "used-as-value",
        detail: "is in a namespace that is declared twice",
        at: name,
      });
  }

  /** For a statement with the `export` modifier. `value` serves a default export with no name. */
  exportDeclared(statement: ts.Node, value: Flow | undefined): void {
    const own = (statement as ts.DeclarationStatement).name;
    const names = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.flatMap(({ name }) => boundNames(name))
      : own
        ? [own]
        : [];
    const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
    if (names.length === 0) this.export(statement, "default", value);
    for (const { text } of names) {
      const variable = lookUp(text, statement.parent);
      if (variable) this.export(statement, isDefault ? "default" : text, this.walk.flowOfVariable(variable));
    }
  }

  private export(statement: ts.Node, name: string, value: Flow | undefined): void {
    const { graph } = this.walk;
    graph.connect(value, graph.memberOf(this.tokenOf(statement.parent), name, { isFixed: true }));
  }
}
