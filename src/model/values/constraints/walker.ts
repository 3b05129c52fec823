// One walk over each file turns its syntax into constraints.
import { ts } from "#ts-morph";
import { hasModifier, isFunction, isWrapper } from "../../../analysis/syntax/nodes.js";
import { lookUp, variableOf, type Variable } from "../../../analysis/syntax/scopes.js";
import { memoize } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { throwAway } from "../built-ins.js";
import { invoke } from "../calls.js";
import { Containers } from "../containers.js";
import { Escapes } from "../escapes.js";
import { Graph } from "../graph.js";
import { Flow, type Token } from "../tokens.js";
import { collectionOf, itemsOf, note } from "../objects.js";
import { filterFor, isWrittenAsPrimitive } from "../type-filter.js";
import { assign, nameIn, readMember } from "./assignments.js";
import { visitClass } from "./classes.js";
import {
  argumentOf,
  visitBinary,
  visitCall,
  visitCast,
  visitElement,
  visitIdentifier,
  visitObject,
  visitSuper,
  visitThis,
} from "./expressions.js";
import { classNamedBy, giveBack, visitFunction } from "./functions.js";
import { Modules } from "./modules.js";
import type { Walk } from "./walk.js";

const { SyntaxKind } = ts;

export class Walker implements Walk {
  readonly graph: Graph = new Graph(
    (nodes) => filterFor(this.project, nodes),
    (token, flow) => this.escapes.giveUp(token, flow),
  );
  readonly escapes: Escapes = new Escapes(this.graph);
  readonly tokens = new Map<ts.Node, Token>();
  readonly reads = new Map<ts.Node, Flow>();
  readonly modules: Modules = new Modules(this);
  readonly containers: Containers;
  readonly flowOfVariable = memoize((variable: Variable): Flow => {
    const { type } = variable.name.parent as Partial<ts.VariableDeclaration>;
    return Object.assign(new Flow(), {
      variable,
      isSealed: !ts.isFunctionLike(variable.name.parent) && isWrittenAsPrimitive(type),
    });
  });

  constructor(
    readonly project: Project,
    files: readonly ts.SourceFile[],
  ) {
    this.containers = new Containers(this, files);
  }

  flowAt(node: ts.Node): Flow | undefined {
    if (isWrapper(node)) return this.flowAt(node.expression);
    const variable = ts.isIdentifier(node) && variableOf(node);
    return variable ? this.flowOfVariable(variable) : this.reads.get(node);
  }

  assign(target: ts.Node, value: Flow | undefined): void {
    assign(this, target, value);
  }

  moduleAt(specifier: ts.Node, asNamespace: boolean): Flow {
    return this.modules.at(specifier, asNamespace);
  }

  moduleObjectOf(file: ts.SourceFile): Flow {
    return this.modules.objectOf(file);
  }

  visit(node: ts.Node | undefined): Flow | undefined {
    if (!node) return undefined;
    const value = this.valueOf(node);
    if (node.parent && ts.isStatement(node) && hasModifier(node, SyntaxKind.ExportKeyword))
      this.modules.exportDeclared(node, value);
    return value;
  }

  private valueOf(node: ts.Node): Flow | undefined {
    const { graph } = this;
    switch (node.kind) {
      case SyntaxKind.Identifier:
        return visitIdentifier(this, node as ts.Identifier);
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression: {
        const access = node as ts.AccessExpression;
        return readMember(this, this.visit(access.expression), nameIn(access), access);
      }
      case SyntaxKind.CallExpression:
      case SyntaxKind.NewExpression:
        return visitCall(this, node as ts.CallExpression);
      case SyntaxKind.BinaryExpression:
        return visitBinary(this, node as ts.BinaryExpression);
      case SyntaxKind.ObjectLiteralExpression:
        return visitObject(this, node as ts.ObjectLiteralExpression);
      case SyntaxKind.ArrayLiteralExpression: {
        const items = (node as ts.ArrayLiteralExpression).elements.map((each) => argumentOf(this, each).flow);
        return note(collectionOf(graph, node, items), node);
      }
      case SyntaxKind.ThisKeyword:
        return visitThis(this, node);
      case SyntaxKind.SuperKeyword:
        return visitSuper(this, node);
      case SyntaxKind.MetaProperty:
        return (node as ts.MetaProperty).name.text === "target" ? visitThis(this, node) : graph.unknownFrom({ node });
      case SyntaxKind.AwaitExpression:
      case SyntaxKind.ParenthesizedExpression:
      case SyntaxKind.NonNullExpression:
      case SyntaxKind.SatisfiesExpression:
      case SyntaxKind.ExpressionWithTypeArguments:
      case SyntaxKind.JsxExpression:
        return this.visit((node as ts.AwaitExpression).expression);
      case SyntaxKind.AsExpression:
      case SyntaxKind.TypeAssertionExpression:
        return visitCast(this, node as ts.AssertionExpression);
      case SyntaxKind.ConditionalExpression: {
        const { condition, whenTrue, whenFalse } = node as ts.ConditionalExpression;
        this.visit(condition);
        return graph.union(this.visit(whenTrue), this.visit(whenFalse));
      }
      case SyntaxKind.TaggedTemplateExpression: {
        const { tag, template } = node as ts.TaggedTemplateExpression;
        const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
        const args = [
          { flow: collectionOf(graph, template, []) },
          ...spans.map(({ expression }) => argumentOf(this, expression)),
        ];
        return invoke(this, this.visit(tag), { node, callee: tag, args, result: new Flow() });
      }
      case SyntaxKind.YieldExpression: {
        const { expression, asteriskToken } = node as ts.YieldExpression;
        const value = asteriskToken ? itemsOf(graph, this.visit(expression)) : this.visit(expression);
        giveBack(this, node, value);
        // What a generator returns is among its items, and a runner of coroutines sends back what it was yielded.
        return graph.union(value, graph.unknownFrom({ node }));
      }
      case SyntaxKind.ArrowFunction:
      case SyntaxKind.FunctionExpression:
        return isFunction(node) ? visitFunction(this, node) : undefined;
      case SyntaxKind.ClassDeclaration:
      case SyntaxKind.ClassExpression:
        return this.isAmbient(node) ? undefined : visitClass(this, node as ts.ClassLikeDeclaration);
      case SyntaxKind.JsxElement:
        return visitElement(this, (node as ts.JsxElement).openingElement, (node as ts.JsxElement).children);
      case SyntaxKind.JsxSelfClosingElement:
        return visitElement(this, node as ts.JsxSelfClosingElement, []);
      case SyntaxKind.JsxFragment:
        return graph.union(...(node as ts.JsxFragment).children.map((child) => this.visit(child)));
      case SyntaxKind.FunctionDeclaration:
        return this.visitFunctionDeclaration(node as ts.FunctionDeclaration);
      default:
        return void this.visitStatement(node);
    }
  }

  private visitStatement(node: ts.Node): unknown {
    const { graph, modules } = this;
    switch (node.kind) {
      case SyntaxKind.VariableDeclaration: {
        const { name, initializer, parent } = node as ts.VariableDeclaration;
        if (initializer) return this.assign(name, this.visit(initializer));
        if (ts.isCatchClause(parent)) return this.assign(name, graph.unknownFrom({ node }));
        return this.isAmbient(node);
      }
      case SyntaxKind.ReturnStatement:
        return giveBack(this, node, this.visit((node as ts.ReturnStatement).expression));
      case SyntaxKind.ThrowStatement:
        return throwAway(this, this.visit((node as ts.ThrowStatement).expression), node);
      case SyntaxKind.ForOfStatement: {
        const { initializer, expression, statement } = node as ts.ForOfStatement;
        const [target] = ts.isVariableDeclarationList(initializer)
          ? initializer.declarations.map(({ name }) => name)
          : [initializer];
        if (target) this.assign(target, itemsOf(graph, this.visit(expression)));
        return this.visit(statement);
      }
      case SyntaxKind.WithStatement: {
        const { expression, statement } = node as ts.WithStatement;
        this.escapes.expose(this.visit(expression), {
          reason: "dynamic-call",
          detail: "is opened by `with`",
          at: node,
        });
        return this.visit(statement);
      }
      case SyntaxKind.LabeledStatement:
        return this.visit((node as ts.LabeledStatement).statement);
      case SyntaxKind.ImportDeclaration:
        return modules.visitImport(node as ts.ImportDeclaration);
      case SyntaxKind.ImportEqualsDeclaration: {
        const { name, moduleReference: from } = node as ts.ImportEqualsDeclaration;
        return this.assign(
          name,
          ts.isExternalModuleReference(from) ? modules.at(from.expression, false) : classNamedBy(this, from),
        );
      }
      case SyntaxKind.ExportDeclaration:
        return modules.visitExport(node as ts.ExportDeclaration);
      case SyntaxKind.ExportAssignment:
        return modules.visitExportAssignment(node as ts.ExportAssignment);
      case SyntaxKind.ModuleDeclaration:
        return this.isAmbient(node) || modules.visitNamespace(node as ts.ModuleDeclaration);
      case SyntaxKind.InterfaceDeclaration:
      case SyntaxKind.TypeAliasDeclaration:
      case SyntaxKind.EnumDeclaration:
      case SyntaxKind.BreakStatement:
      case SyntaxKind.ContinueStatement:
        return undefined;
      default:
        return ts.forEachChild(node, (child) => void this.visit(child));
    }
  }

  private visitFunctionDeclaration(node: ts.FunctionDeclaration): Flow | undefined {
    if (!isFunction(node)) return void this.isAmbient(node);
    const flow = visitFunction(this, node);
    const variable = node.name && lookUp(node.name.text, node.parent);
    if (variable) this.graph.connect(flow, this.flowOfVariable(variable));
    return flow;
  }

  /** What is only declared is made by code that we do not see. */
  private isAmbient(node: ts.Node): boolean {
    const { name } = node as ts.NamedDeclaration;
    const isAmbient = (ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Ambient) !== 0;
    const variable = isAmbient && name && ts.isIdentifier(name) ? lookUp(name.text, node.parent) : undefined;
    if (variable && name) this.graph.connect(this.graph.unknownFrom({ node: name }), this.flowOfVariable(variable));
    return isAmbient;
  }
}
