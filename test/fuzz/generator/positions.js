import { simple } from "./blocks.js";
import { worldCall } from "./calls.js";
import { expression } from "./expressions.js";
import { choose } from "./scope.js";

// Places from which a failing call is hard to lift. The effects around it show any change in the order of evaluation.

/** `first` and `second` write the operands, each where it is needed, and `seen` an effect. */
function operands(scope, a, b) {
  return {
    first: () => `(${expression(scope, a)})`.replace(/^\((\w+|[\w.]+\([^()]*\))\)$/, "$1"),
    second: () => `(${expression(scope, b)})`.replace(/^\((\w+|[\w.]+\([^()]*\))\)$/, "$1"),
    seen: (value = "n") => worldCall(scope, "see", value),
  };
}

const IN_EXPRESSIONS = [
  ({ first, second, seen }) => `Math.max(${seen()}, ${first()}, ${seen()}, ${second()}, ${seen()})`,
  ({ first, second }) => `Math.min(gauge.level, ${first()}, ${second()})`,
  ({ first, seen }) => `${first()}.toFixed(${seen(1)}).length`,
  ({ first, second }) => `(perhapsGauge(${first()})?.self.add(${second()}) ?? 0)`,
  ({ first, second }) => `gauge.pick(${first()})(${second()})`,
  ({ first, second }) => `(${first()} % 2 && ${second()})`,
  ({ first, second, seen }) => `(${seen()} % 2 || ${first()} % 2 || ${second()})`,
  ({ first, second, seen }) => `((${seen()} % 2 && ${first()} % 2) || ${second()})`,
  ({ first, second }) => `(perhaps(${first()}) ?? ${second()})`,
  ({ first, second, seen }) => `(${seen()} > 1 ? ${first()} : ${second()})`,
  ({ first, second, seen }) => `(${first()} > 1 ? ${seen()} : n > 0 ? ${second()} : 0)`,
  ({ first, second, seen }) => `\`\${${seen()}}:\${${first()}}:\${gauge.level}:\${${second()}}\`.length`,
  ({ first, seen }) => `(${seen()} % 2 || ${first()} ? ${seen()} : 0)`,
  ({ first, second, seen }) => `(${seen()} > 1 && ${first()} && !(n === 2 || ${second()}) ? 1 : 2)`,
  ({ first, second, seen }) => `(${seen()} > 2 || ${first()} > n || !${second()} ? 1 : 2)`,
  ({ first, seen }) => `Number(${seen()} > 1 || ${first()})`,
  ({ first, second }) => `\`\${n}:\${${first()}}:\${${second()}}\`.length`,
  // A span is made text before the next one is evaluated, and a spread is read.
  ({ first, seen }) => `\`\${{ toString: () => String(${seen()}) }}\${${first()}}\`.length`,
  ({ first, id }) => `Math.max(...steps(${id}), ${first()})`,
  ({ first }) => `seeError({ ...pair(n + 1), second: ${first()} })`,
  ({ first, second, seen }) => `seeError({ [${seen()}]: ${first()}, [${second()}]: ${seen()} })`,
  ({ first, seen }) => `[${seen()}, ${seen(1)}][${first()} % 2]`,
  ({ first, second }) => `Math.abs(-${first()} * ${second()})`,
  ({ first, second }) => `(n + (n = ${first()}) + ${second()} + n)`,
  ({ first }) => `Math.max(n++, ${first()}, n)`,
];

const IN_STATEMENTS = [
  ({ first, name, seen }) => [`let ${name} = perhaps(n)`, `${name} ??= ${first()}`, seen(name)],
  ({ first, name, seen, pick }) => [
    `let ${name} = n % 2`,
    `${name} ${choose(pick, ["||=", "&&="])} ${first()}`,
    seen(name),
  ],
  ({ first, name }) => [`const ${name} = { kept: perhaps(n) }`, `${name}.kept ??= ${first()}`, `seeError(${name})`],
  ({ first, pick }) => [`gauge.self.level ${choose(pick, ["+=", "||=", "&&=", "*=", "="])} ${first()}`],
  ({ first, name, seen }) => [`const ${name} = [1, 2]`, `${name}[${seen()} % 2] += ${first()}`, `seeError(${name})`],
  ({ first, seen }) => [`n > 1 && ${seen(first())}`],
  ({ first, second, seen, block }) => [
    `if (${seen()} > 2) ${block(seen())} else if (${first()} > 1) ${block(seen())} else if (n > 0 && ${second()} > 0) ${block(seen())}`,
  ],
  ({ first, second, seen, block }) => [
    `switch (${first()} % 3) ${block(`case ${seen(2)}: ${block(seen(), "break")}`, `case ${second()} % 2: ${block(seen())}`, `default: ${block(seen())}`)}`,
  ],
  ({ first, name, seen, block }) => [
    `let ${name} = 0`,
    `do ${block(`if (${name} === 0) continue`, seen(name))} while (${name}++ < 2 && ${first()} >= 0)`,
  ],
  ({ first, name, seen, block }) => [
    `let ${name} = 0`,
    `while (${first()} >= 0 && ${name}++ < 2) ${block(`if (${name} === 1) continue`, seen(name))}`,
  ],
  ({ first, second, name, seen, block }) => [
    `for (let ${name} = ${first()} % 2; ${name} < 3; ${name} += 1 + (${second()} % 2)) ${block(`if (${name} === 1) continue`, seen(name))}`,
  ],
];

export const POSITION_EXPRESSIONS = {
  position: {
    parts: "cc",
    write: (scope, [form], a, b) => choose(form, IN_EXPRESSIONS)({ ...operands(scope, a, b), id: scope.file.nextId() }),
  },
};

export const POSITION_STATEMENTS = {
  position: {
    parts: "cc",
    write(scope, [form, pick], a, b) {
      const finished = (line) => (/^(?!const).*\}$/s.test(line) ? line : simple(scope, line));
      const block = (...lines) => scope.file.layout.braces(lines.map(finished));
      const name = `slot${scope.file.nextId()}`;
      return choose(form, IN_STATEMENTS)({ ...operands(scope, a, b), name, pick, block }).map(finished);
    },
  },
};
