import { exit, returnStatement, simple, statements, throwStatement } from "./blocks.js";
import { fallibleCall, promise, worldCall } from "./calls.js";
import { expression, isWritable } from "./expressions.js";
import { choose } from "./scope.js";

/** `writeBlock`, `writeHandler` and `writeFinally` each take a new scope and give its statements. */
export function tryStatement(scope, pick, options) {
  const { writeBlock, writeHandler, writeFinally, readsError = pick % 4 !== 0, leavesReadsToHandler } = options;
  const { layout } = scope.file;
  const beforeFinally = scope.beforeFinally || writeFinally !== undefined;
  const [block, handler, finalizer] = [
    scope.nested({ beforeFinally }),
    scope.nested({ beforeFinally }),
    scope.nested(),
  ];
  const clauses = [`try ${layout.gap(pick >> 1)}${layout.braces(writeBlock(block))}`];
  if (writeHandler) {
    const { binding, reads } = readsError ? catchVariable(handler, pick >> 2) : { binding: "", reads: [] };
    const lines = [...(leavesReadsToHandler ? [] : reads), ...writeHandler(handler)];
    if (pick % 7 === 6 || (lines.length === 0 && pick % 3 !== 0)) lines.push(`// ${layout.comment()}`);
    clauses.push(`${layout.gap(pick >> 2)}catch ${binding}${layout.gap(pick >> 3)}${layout.braces(lines)}`);
  }
  if (writeFinally) clauses.push(`${layout.gap(pick >> 4)}finally ${layout.braces(writeFinally(finalizer))}`);
  scope.hasExited = finalizer.hasExited || (block.hasExited && (handler.hasExited || !writeHandler));
  return clauses.join(layout.beforeClause);
}

function catchVariable(handler, pick) {
  const { layout } = handler.file;
  const name = handler.declare(choose(pick, ["error", "error", "e", "cause", "result"]), "caught");
  const annotation = layout.typed(choose(pick >> 2, ["", "", ": unknown", ": any"]));
  const reads = choose(pick >> 3, [
    [`seeError(${name})`],
    [`seeError(${name})`],
    [],
    [`seeError({ ${name} })`],
    [`if (!(${name} instanceof Failure)) throw ${name}`, `seeError(${name}.code)`],
    [`if ((${name}${layout.typed(" as Failure")}).code !== 1) throw ${name}`],
    [`${name} = [${name}]`, `seeError(${name})`],
    [`apply(() => seeError(${name}), 0)`],
  ]);
  return { binding: `(${name}${annotation}) `, reads: reads.map((read) => simple(handler, read)) };
}

function thenExit(block, picks) {
  return (scope) => {
    const lines = statements(scope, block);
    return scope.hasExited ? lines : [...lines, exit(scope, picks)];
  };
}

const from = (block) => (scope) => statements(scope, block);

/** Most catch blocks in real code are short, and the short shapes need that. */
const mostlyEmpty = (block, pick) => (pick % 3 === 2 ? block : []);

/** A name that no expression can refer to until it is declared. */
const uniqueName = (scope, pick) => `${choose(pick, ["user", "data", "parsed"])}${scope.file.nextId()}`;

export const TRY_STATEMENTS = {
  tryCatch: {
    weight: 7,
    parts: "bb",
    write: (scope, [pick], block, handler) =>
      tryStatement(scope, pick, { writeBlock: from(block), writeHandler: from(handler) }),
  },
  tryFinally: {
    weight: 3,
    parts: "bbb",
    write: (scope, [pick, form], block, handler, finalizer) =>
      tryStatement(scope, pick, {
        writeBlock: from(block),
        writeHandler: form % 3 === 2 ? undefined : from(mostlyEmpty(handler, form >> 2)),
        writeFinally: (inner) => [
          simple(inner, worldCall(inner, "see", 0)),
          ...statements(inner, mostlyEmpty(finalizer, form >> 4)),
        ],
      }),
  },
  tryLong: {
    weight: 1,
    parts: "bb",
    write(scope, [pick, form], block, handler) {
      const { layout } = scope.file;
      const [sum, start] = [uniqueName(scope, pick), uniqueName(scope, form)];
      // These cannot throw, and make the block too long for a closure.
      const padding = (inner, length) => Array.from({ length }, (_, at) => simple(inner, `${sum} = ${at + length}`));
      const statement = tryStatement(scope, pick, {
        writeBlock(inner) {
          const lines = [simple(inner, `const ${start} = 4`), ...padding(inner, 12 + (form % 16))];
          lines.push(...statements(inner, block));
          if (!inner.hasExited) lines.push(simple(inner, worldCall(inner, "see", start)), ...padding(inner, form % 14));
          return lines;
        },
        writeHandler: from(handler),
      });
      const shown = scope.hasExited ? [] : [simple(scope, `seeError(${sum})`)];
      return [simple(scope, `let ${sum}${layout.typed(": number")} = 0`), statement, ...shown];
    },
  },
  tryCall: {
    weight: 4,
    parts: "eb",
    write: (scope, [pick, ...picks], argument, handler) =>
      tryStatement(scope, pick, {
        writeBlock: (inner) => [
          simple(inner, fallibleCall(inner, expression(inner, argument), picks, { anyResult: true })),
        ],
        writeHandler: from(mostlyEmpty(handler, pick >> 5)),
      }),
  },
  tryOnOnePath: {
    weight: 3,
    parts: "eb",
    write(scope, [pick, form, ...picks], argument, handler) {
      const statement = tryStatement(scope, pick, {
        writeBlock(inner) {
          const call = fallibleCall(inner, expression(inner, argument), [...picks, form >> 2], { anyResult: true });
          const forms = [
            `if (n > 1) ${call}`,
            `n > 1 && seeError(${call})`,
            `for (let k = 1; k < Math.min(n, 3); k++) ${call}`,
          ];
          return [simple(inner, choose(form, forms))];
        },
        writeHandler: from(mostlyEmpty(handler, pick >> 5)),
      });
      return [statement, simple(scope, worldCall(scope, "see", "n"))];
    },
  },
  tryInitialise: {
    weight: 4,
    parts: "cb",
    write(scope, [pick, ...picks], value, handler) {
      const name = uniqueName(scope, pick);
      const declaration = simple(scope, `let ${name}${scope.file.layout.typed(choose(picks[0], [": number", ""]))}`);
      const statement = tryStatement(scope, pick, {
        writeBlock: (inner) => [simple(inner, `${name} = ${expression(inner, value)}`)],
        writeHandler: thenExit(mostlyEmpty(handler, pick >> 5), picks),
      });
      scope.declare(name, "number", { isNarrowed: true, isMutable: picks[1] % 4 === 3 });
      return [declaration, statement];
    },
  },
  tryInitialiseInSteps: {
    weight: 4,
    parts: "cb",
    write(scope, [pick, form, ...picks], value, steps) {
      const { layout } = scope.file;
      const names = Array.from({ length: choose(form, [1, 1, 2]) }, () => uniqueName(scope, pick));
      const assignAll = (inner, write) => names.map((name) => simple(inner, `${name} = ${write()}`));
      const declarations = names.map((name) => simple(scope, `let ${name}${layout.typed(": number")}`));
      // It shows whether the variable is assigned yet.
      const peek = (inner) => simple(inner, `seeError(${names[0]}${layout.typed("!")})`);
      const statement = tryStatement(scope, pick, {
        writeBlock(inner) {
          const isAssignedFirst = (form >> 2) % 3 === 2;
          const assign = () => assignAll(inner, () => expression(inner, value));
          const lines = [...(isAssignedFirst ? assign() : []), ...statements(inner, steps)];
          if (!isAssignedFirst) lines.push(...(inner.hasExited ? [] : assign()));
          return lines;
        },
        writeHandler: (inner) => [
          ...((form >> 4) % 5 === 4 ? [peek(inner)] : []),
          ...((form >> 6) % 2 === 0
            ? assignAll(inner, () => choose(picks[0], ["0", "gauge.level", "n"]))
            : [exit(inner, [...picks, form])]),
        ],
        writeFinally: (form >> 7) % 8 === 7 ? (inner) => [peek(inner)] : undefined,
      });
      for (const name of names) scope.declare(name, "number", { isNarrowed: true });
      const shown = scope.hasExited ? [] : [simple(scope, `seeError([${names.join(", ")}])`)];
      return [...declarations, statement, ...shown];
    },
  },
  tryAssign: {
    weight: 4,
    parts: "cb",
    write(scope, [pick, form, which], value, handler) {
      const { layout } = scope.file;
      const name = uniqueName(scope, pick);
      const [declaration, target] = choose(form, [
        () => [`let ${name}${layout.typed(": number | null")} = null`, name],
        () => [`let ${name} = 0`, name],
        () => [undefined, scope.variable(which, isWritable)?.name ?? "gauge.level"],
        () => [undefined, "gauge.self.level"],
        () => [`let ${name} = 0`, `[${name}, gauge.level]`],
        () => [undefined, `var ${name}${layout.typed(": number | undefined")}`],
      ])();
      const statement = tryStatement(scope, pick, {
        writeBlock(inner) {
          const assigned = expression(inner, value);
          return [simple(inner, `${target} = ${target.startsWith("[") ? `[${assigned}, 3]` : assigned}`)];
        },
        writeHandler: from(mostlyEmpty(handler, form >> 3)),
      });
      const shown = target.includes(name) ? [simple(scope, `seeError(${name})`)] : [];
      return [...(declaration ? [simple(scope, declaration)] : []), statement, ...shown];
    },
  },
  tryReturn: {
    weight: 4,
    parts: "ce",
    write: (scope, [pick, ...picks], value, fallback) =>
      tryStatement(scope, pick, {
        readsError: pick % 2 === 1,
        writeBlock: (inner) => [returnStatement(inner, value, picks)],
        writeHandler: (inner) => [returnStatement(inner, fallback, [picks[1], picks[2], picks[0]])],
        writeFinally: (pick >> 6) % 4 === 3 ? (inner) => [simple(inner, worldCall(inner, "see", 0))] : undefined,
      }),
  },
  tryReturnOrGoOn: {
    weight: 3,
    parts: "cb",
    write: (scope, [pick, form, ...picks], value, handler) =>
      tryStatement(scope, pick, {
        writeBlock(inner) {
          if (inner.owner.result !== "number" || inner.owner.timing === "promise" || form % 2 === 0)
            return [returnStatement(inner, value, [form, ...picks])];
          const name = uniqueName(inner, pick);
          const declaration = simple(inner, `const ${name} = ${expression(inner, value)}`);
          inner.hasExited = inner.owner.hasReturn = true;
          return [declaration, simple(inner, `return ${name}`)];
        },
        writeHandler: from(handler),
        writeFinally: (pick >> 6) % 4 === 3 ? (inner) => [simple(inner, worldCall(inner, "see", 0))] : undefined,
      }),
  },
  tryReturnThenCleanUp: {
    weight: 2,
    parts: "c",
    write: (scope, [pick, which, how, form], value) =>
      tryStatement(scope, pick, {
        writeBlock: (inner) => [
          `if (n > 2) ${throwStatement(inner.nested(), how)}`,
          // Mostly a promise that is not awaited, where the function can return one.
          returnStatement(inner, value, [which, how, form % 3 === 0 ? form : 3]),
        ],
        writeFinally: (inner) => [simple(inner, worldCall(inner, "see", 0))],
      }),
  },
  tryThenExit: {
    weight: 4,
    parts: "c",
    write(scope, [pick, which, how, form], value) {
      const isTest = scope.owner.result === "boolean";
      const leave = (inner, outcome) =>
        isTest
          ? returnStatement(inner, { kind: "literal" }, [0, 0, outcome])
          : exit(inner, [which >> outcome, how, form]);
      return tryStatement(scope, pick, {
        readsError: pick % 3 === 2,
        writeBlock: (inner) => [simple(inner, worldCall(inner, "see", expression(inner, value))), leave(inner, 0)],
        writeHandler: (inner) => (isTest || form % 2 === 1 ? [leave(inner, 1)] : []),
      });
    },
  },
  tryRethrow: {
    weight: 2,
    parts: "c",
    write: (scope, [pick, ...picks], value) =>
      tryStatement(scope, pick, {
        readsError: true,
        writeBlock: (inner) => [returnStatement(inner, value, picks)],
        writeHandler: (inner) => [throwStatement(inner, choose(pick, [4, 4, 3]))],
      }),
  },
  tryKeepPromise: {
    weight: 2,
    parts: "ec",
    write(scope, [pick, which, how, form], argument, awaited) {
      const { layout } = scope.file;
      const name = `task${scope.file.nextId()}`;
      const statement = tryStatement(scope, pick, {
        writeBlock(inner) {
          const before = form % 2 === 1 ? [simple(inner, worldCall(inner, "see", expression(inner, awaited)))] : [];
          const value = expression(inner, argument);
          const started =
            form % 3 === 2
              ? worldCall(inner, "thenable", value)
              : promise(inner, value, [which, how], { isAwaitedAtOnce: false });
          return [...before, simple(inner, `${name} = ${started}`)];
        },
        writeHandler: () => [],
      });
      return [
        simple(scope, `let ${name}${layout.typed(": PromiseLike<number> | undefined")}`),
        statement,
        simple(scope, `seeError(${name})`),
        ...(scope.owner.canAwait ? [simple(scope, `seeError(await ${name})`)] : []),
      ];
    },
  },
};
