// Where an object that is not of a family gets the family's type, or one that is goes where its type is lost.
import { ts } from "#ts-morph";
import { firstOf, memoize } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { indexOf } from "../../../analysis/syntax/file-index.js";
import { callTaking, isAccess, within, withoutWrappers } from "../../../analysis/syntax/nodes.js";
import { isLoose, partsOf } from "../../../analysis/types/values.js";
import { type Escape } from "../../../analysis/escape.js";
import { isOnlyLookedAt, valueEscape } from "../handed-over.js";
import { moduleGraphOf } from "../../../analysis/modules/module-graph.js";
import { filesMentioning } from "../../../analysis/modules/mentions.js";
import { Carriers, isInstance, ownPropertiesOf, typeArgumentsOf } from "./carriers.js";
import { placesIn, type Flow } from "./flows.js";
import { statementsSeeing } from "./sight.js";
import { holderOf } from "./slots.js";

const MAX_DEPTH = 6;

const LEAKS = {
  any: { reason: "polymorphic", detail: "is called through a type that an `any` is given" },
  cast: { reason: "polymorphic", detail: "is called through a type that a value is cast to" },
  claim: { reason: "polymorphic", detail: "is called through a type that is injected or only declared" },
  made: { reason: "polymorphic", detail: "is called through a type that a library or a generic function supplies" },
  outsider: { reason: "polymorphic", detail: "shares a type with a member that cannot change" },
  lost: { reason: "dynamic-call", detail: "belongs to an object whose type is lost" },
  library: { reason: "dynamic-call", detail: "belongs to an object that is handed to a library" },
  computed: { reason: "dynamic-call", detail: "may be called by a computed name" },
} as const satisfies Record<string, Escape>;

type Leak = keyof typeof LEAKS;

/**
 * Gives a leak or, if there is none, the places where an object of the family is given a type. It asks for the type of
 * nearly every value in the code that can see the family, so it is the last test.
 */
export function traceFamily(project: Project, name: string, slots: ReadonlySet<ts.Node>): Escape | ts.Node[] {
  const meetings: ts.Node[] = [];
  const finderFor = memoize(
    (checker: ts.TypeChecker) => new LeakFinder(project, new Carriers(project, checker, name, slots), meetings),
  );
  // A leak is likeliest where the member is named, and ends the search.
  const naming = new Set(filesMentioning(project, name));
  const files = [...filesSeeing(project, slots)].sort((a, b) => Number(naming.has(b)) - Number(naming.has(a)));
  const programs = new Set(files.map((file) => project.programOf(file)));
  const seeing = statementsSeeing(project, [...slots].map(holderOf), [...programs]);
  const leak = firstOf(files, (file) => {
    const statements = file.statements.filter((statement) => seeing?.has(statement) ?? true);
    return statements.length > 0 ? finderFor(project.checkerOf(file)).search(statements) : undefined;
  });
  return leak ?? meetings;
}

function filesSeeing(project: Project, slots: ReadonlySet<ts.Node>): Iterable<ts.SourceFile> {
  const files = new Set([...slots].map((slot) => slot.getSourceFile()));
  for (const file of files) {
    if (!ts.isExternalModule(file) || /\bdeclare (global|module)\b/.test(file.text)) return project.allTrees();
    for (const specifier of moduleGraphOf(project).importsOf(file.fileName)) files.add(specifier.getSourceFile());
  }
  return files;
}

function leakAt(leak: Leak | undefined, at: ts.Node | undefined): Escape | undefined {
  return leak && at && { ...LEAKS[leak], at };
}

function hasRest({ declaration }: ts.Signature): boolean {
  return declaration !== undefined && ts.hasRestParameter(declaration);
}

class LeakFinder {
  private readonly checker: ts.TypeChecker;
  private readonly compared = memoize<ts.Type, Set<ts.Type>>(() => new Set());

  constructor(
    private readonly project: Project,
    private readonly carriers: Carriers,
    private readonly meetings: ts.Node[],
  ) {
    this.checker = carriers.checker;
  }

  search(statements: readonly ts.Node[]): Escape | undefined {
    const { carriers, checker } = this;
    const places = statements.map((statement) => placesIn(checker, statement));
    const [calls, values] = [places.flatMap((each) => each.calls), places.flatMap((each) => each.values)];
    const accesses = statements.flatMap((each) => within(indexOf(each.getSourceFile()).computedAccesses, each));
    const isComputed = ({ expression, argumentExpression: key }: ts.ElementAccessExpression): boolean =>
      carriers.has(checker.getTypeAtLocation(withoutWrappers(expression))) &&
      !(checker.getTypeAtLocation(key).flags & (ts.TypeFlags.ESSymbolLike | ts.TypeFlags.NumberLike));
    // A container or a test of its class vouches for an instance.
    const isClaimed = (node: ts.TypeNode): boolean => {
      const type = checker.getTypeFromTypeNode(node);
      return !isInstance(type) && carriers.carries(type);
    };
    return (
      leakAt("computed", accesses.find(isComputed)) ??
      leakAt("claim", places.flatMap(({ claims }) => claims).find(isClaimed)) ??
      leakAt("made", calls.find(({ at, type }) => carriers.carries(type()) && this.isMadeUp(at))?.at) ??
      firstOf(values, ({ flows }) => firstOf(flows(), (flow) => this.flowEscape(flow)))
    );
  }

  /** `container.get<Store>("store")` and `mock<Store>()` are given nothing that they could give back. */
  private isMadeUp(call: ts.CallExpression): boolean {
    const carries = (node: ts.Node): boolean => this.carriers.carries(this.checker.getTypeAtLocation(node));
    const callee = this.checker.getResolvedSignature(call)?.declaration;
    if (!callee || this.isStandard(callee) || ts.isJSDocSignature(callee)) return false;
    const isChecked = (node: ts.Node): boolean => !!this.project.sourceOf(node);
    if (isChecked(callee) && !(callee.typeParameters && this.isFromTypeArgument(callee))) return false;
    const makes = (node: ts.Node): boolean =>
      this.checker
        .getTypeAtLocation(node)
        .getConstructSignatures()
        .some((each) => this.carriers.carries(each.getReturnType()));
    const given = [...call.arguments, ...(isAccess(call.expression) ? [call.expression.expression] : [])];
    return !given.some((node) => carries(node) || makes(node));
  }

  private isFromTypeArgument(callee: ts.SignatureDeclaration): boolean {
    const declared = this.checker.getSignatureFromDeclaration(callee)?.getReturnType();
    return !declared || !this.carriers.carries(declared);
  }

  private isStandard(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return file.isDeclarationFile && /\/lib\.[\w.]+\.d\.ts$/.test(file.fileName);
  }

  private flowEscape({ at, source, target, isCast }: Flow): Escape | undefined {
    const { carriers } = this;
    if (isCast && carriers.carries(target) && !carriers.carries(source)) return leakAt("cast", at);
    const call = callTaking(at);
    if (this.isInvolved(source) && this.isInvolved(target)) this.meetings.push(at);
    if (call && carriers.carries(source)) {
      if (isOnlyLookedAt(call) && isLoose(target)) return undefined;
      const handed = carriers.has(source) ? valueEscape(this.project, at, new Set()) : undefined;
      if (handed) return { ...handed, detail: handed.detail.replace("a class", "an object") };
      const callee = this.checker.getResolvedSignature(call)?.declaration;
      const isForeign = callee && !this.project.sourceOf(callee) && !this.isStandard(callee);
      if (isForeign && !isOnlyLookedAt(call) && !carriers.has(source)) return leakAt("library", at);
    }
    return leakAt(this.compare(source, target, 0), at);
  }

  /** Walks both types in step, down to where the family's member is on one side only. */
  private compare(source: ts.Type, target: ts.Type, depth: number): Leak | undefined {
    const { carriers } = this;
    if (source === target || depth > MAX_DEPTH || this.compared(source).has(target)) return undefined;
    this.compared(source).add(target);
    if (isLoose(source)) return carriers.carries(target) ? "any" : undefined;
    if (isLoose(target) || target.symbol?.name === "Function")
      return carriers.carries(source) ? "lost" : this.isInvolved(source) ? "any" : undefined;
    if (![source, target].some((type) => this.isInvolved(type))) return undefined;

    const wanted = partsOf(target);
    return firstOf(partsOf(source), (given) => {
      if (wanted.includes(given)) return undefined;
      if (carriers.has(given) && !carriers.has(target)) {
        if (wanted.some((part) => carriers.memberOf(part))) return "outsider";
        if (wanted.some((part) => this.hidesMembers(part))) return "lost";
      }
      if (carriers.has(target) && !carriers.has(given) && (carriers.memberOf(given) ?? given.getStringIndexType()))
        return "outsider";
      return firstOf(wanted, (part) =>
        firstOf(this.pairsIn(given, part), ([from, to]) => this.compare(from, to, depth + 1)),
      );
    });
  }

  private isInvolved(type: ts.Type): boolean {
    const takes = (part: ts.Type): boolean =>
      part
        .getCallSignatures()
        .some(({ parameters }) => parameters.some((each) => this.carriers.carries(this.checker.getTypeOfSymbol(each))));
    return this.carriers.carries(type) || partsOf(type).some(takes);
  }

  private hidesMembers(type: ts.Type): boolean {
    if (type.flags & ts.TypeFlags.NonPrimitive) return true;
    const isObject = type.flags & ts.TypeFlags.Object && type.getCallSignatures().length === 0;
    return !!isObject && (!!type.getStringIndexType() || type.getProperties().length === 0);
  }

  /** The parts of the source, each with the part of the target that receives it. Parameters go the other way. */
  private *pairsIn(source: ts.Type, target: ts.Type): Generator<readonly [ts.Type, ts.Type]> {
    const { checker } = this;
    const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(symbol);
    const zip = <T>(from: readonly T[], to: readonly T[]): [T, T][] =>
      from.slice(0, to.length).map((each, index) => [each, to[index] as T]);
    const isBuiltIn = ({ symbol }: ts.Type): boolean =>
      symbol?.declarations?.some((node) => this.isStandard(node)) ?? false;

    const [element, wantedElement] = [source.getNumberIndexType(), target.getNumberIndexType()];
    if (element && wantedElement && !checker.isTupleType(target)) yield [element, wantedElement];
    else if (source.symbol === target.symbol || (isBuiltIn(source) && isBuiltIn(target))) {
      // Only the first of an iterator's type arguments is what it gives.
      const count =
        source.symbol === target.symbol && !/Itera|Generator/.test(source.symbol?.name ?? "") ? undefined : 1;
      yield* zip(typeArgumentsOf(checker, source), typeArgumentsOf(checker, target)).slice(0, count);
    }
    for (const given of ownPropertiesOf(this.project, source)) {
      const wanted = target.getProperty(given.name);
      const type = wanted ? typeOf(wanted) : target.getStringIndexType();
      if (type) yield [typeOf(given), type];
    }
    for (const [given, wanted] of zip(source.getCallSignatures(), target.getCallSignatures())) {
      yield [given.getReturnType(), wanted.getReturnType()];
      for (const index of given.parameters.keys())
        if (wanted.parameters.length > index || hasRest(wanted))
          yield [wanted.getTypeParameterAtPosition(index), given.getTypeParameterAtPosition(index)];
    }
  }
}
