// What a call gives, told from the name of its callee.
import { ts } from "#ts-morph";
import { calleeName, withoutWrappers } from "../analysis/syntax/nodes.js";

/** The outcome of a verb that stands alone. */
const OUTCOMES = new Map(
  Object.entries({
    assert: "check",
    authenticate: "auth",
    authorize: "auth",
    build: "built",
    check: "check",
    compile: "compiled",
    connect: "connection",
    convert: "converted",
    create: "created",
    decode: "decoded",
    decrypt: "decrypted",
    delete: "deletion",
    encode: "encoded",
    encrypt: "encrypted",
    execute: "execution",
    fetch: "response",
    find: "found",
    load: "loaded",
    normalize: "normalized",
    parse: "parsed",
    query: "query",
    request: "response",
    resolve: "resolved",
    save: "saved",
    send: "sent",
    serialize: "serialized",
    stringify: "json",
    update: "updated",
    validate: "validation",
    verify: "verification",
  }),
);
const BEFORE_THE_VERB = /^(maybe|try|do|safe|safely)$/i;
const FILLER = /^(the|a|an|all|up|out|is|to|from|for|valid)$/i;
const AFTER_THE_NOUN = /^(by|for|from|with|without|in|into|to|on|at|if|as|using|sync|async|later|and|or|has|is)$/i;
const PHRASAL_VERB = /^((sign|log|check)(In|Up|Out)|(clean|set|look|start|back)Up|(shut|tear)Down)(?![a-z])/;
/** They tell the shape of a value, and not what it is. */
const SAYS_NOTHING = /^(One|Many|First|Array|Object|String|Value|Error|Promise|Settled|(Strict)?Equal)$/;

/** `shelf` for `getOrCreateShelf`, `user` for `findUserById`, `parsed` for `parse`. */
export function nounOf(name: string): string | undefined {
  const [phrasal] = PHRASAL_VERB.exec(name) ?? [];
  if (phrasal) return phrasal;
  const words = name.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*/g) ?? [];
  if (words.length > 1 && BEFORE_THE_VERB.test(words[0] ?? "")) words.shift();
  const verb = words.shift() ?? "";
  // `priceOf` and `portIn` start with their noun.
  if (/^(of|in|at|for)$/i.test(words[0] ?? "") && (words.length === 1 || words[0] === "Of"))
    return OUTCOMES.get(verb) ?? verb;
  while (/^(or|and)$/i.test(words[0] ?? "")) words.splice(0, 2);
  while (FILLER.test(words[0] ?? "")) words.shift();
  const end = words.findIndex((word) => AFTER_THE_NOUN.test(word));
  const noun = (end < 0 ? words : words.slice(0, end)).slice(-2);
  const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
  const text = noun.map(capital).join("");
  return text && !SAYS_NOTHING.test(text) ? text : OUTCOMES.get(verb.toLowerCase());
}

/** Names for what an expression gives, best first. */
export function nounsOfCall(expression: ts.Expression | undefined): (string | undefined)[] {
  let node = expression && withoutWrappers(expression);
  if (node && ts.isAwaitExpression(node)) node = withoutWrappers(node.expression);
  if (node && ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(nounsOfCall);
  if (node && ts.isBinaryExpression(node)) return nounsOfCall(node.right);
  if (!node || !ts.isCallOrNewExpression(node)) return [];
  const name = calleeName(node) ?? "";
  if (ts.isNewExpression(node)) return SAYS_NOTHING.test(name) ? [] : [name];
  const { expression: owner } = node.expression as Partial<ts.PropertyAccessExpression>;
  if (owner && /^(call|apply|then|catch|finally)$/.test(name))
    return ts.isCallExpression(owner)
      ? nounsOfCall(owner)
      : [nounOf(owner.getLastToken()?.getText() ?? owner.getText())];
  const [argument] = node.arguments;
  if (owner && !argument && /^(to[A-Z]|trim)/.test(name)) return nounsOfCall(owner);
  const subject = argument && ts.isPropertyAccessExpression(argument) ? argument.name : argument;
  const noun = nounOf(name);
  return [
    noun,
    ...(argument && ts.isNewExpression(argument) ? [] : nounsOfCall(argument)),
    noun && subject && ts.isIdentifier(subject) ? subject.text : undefined,
  ];
}
