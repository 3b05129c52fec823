import fc from "fast-check";
import { Layout } from "../layout.js";
import { nodeOfKind, picks } from "../nodes.js";
import { choose } from "../scope.js";
import { Body } from "./body.js";
import { ENDINGS, handledCall, passToUser } from "./endings.js";
import { EXPORTS } from "./exports.js";
import { Library } from "./library.js";
import { LINKS } from "./links.js";
import { STAND_INS } from "./stand-ins.js";
import { CLASSES, formsOf, SUBJECTS } from "./subjects.js";
import { Writer } from "./writer.js";

// A value with one function that throws is handed from file to file, then along a chain inside a function, to its ending.

const chainOf = (links, maxLength) =>
  fc.array(fc.oneof(...Object.keys(links).map((kind) => nodeOfKind(kind, []))), { maxLength });

export const handOverTree = fc
  .tuple(picks(18), chainOf(EXPORTS, 2), chainOf(LINKS, 4))
  .map(([chosen, ...parts]) => ({ kind: "hand-over", picks: chosen, parts }));

export function writeHandOver({ picks, parts: [exports, links] }, { isTyped, isCommonJs }, programName) {
  const [filePick, subjectPick, formPick, originPick, endingPick, typesPick, ...detailPicks] = picks.slice(6);
  const story = {
    layout: new Layout(picks, isTyped),
    library: new Library(`library-${programName}`, isTyped || typesPick % 3 !== 2),
    files: [],
    isCommonJs,
    isAsync: formPick % 4 === 3,
    // The programs of one project must not share it.
    key: `work${programName}`,
  };
  const standIn = originPick % 10 === 9 && choose(originPick >> 4, STAND_INS);
  const { base, end } = standIn ? { end: passToUser } : choose(endingPick, ENDINGS);

  const home = (story.home = new Writer(story, "service", filePick));
  const heritage = base ? ` extends ${base(home, detailPicks[0])}` : "";
  const thrown = choose(formPick >> 2, ["new Failure(n)", "new Error(`e${n}`)", 'new RangeError("e1")']);
  const forms = { ...formsOf(home, { ...story, thrown }), heritage };
  story.subject = choose(subjectPick, base ? CLASSES : SUBJECTS)(home, forms);

  let spell = standIn || ((writer) => writer.make());
  for (const [index, link] of exports.entries()) {
    const holder = new Writer(story, `holder${index + 1}`, link.picks[0]);
    spell = EXPORTS[link.kind](holder, spell(holder));
  }

  const helpers = new Writer(story, "helpers", detailPicks[3]);
  const main = new Writer(story, "main", detailPicks[4]);
  const head = `(${helpers.slot("target")}, ${helpers.number})`;
  helpers.declareFunction("use", head, [handledCall(helpers, "target")], story.isAsync);

  const body = new Body(main, helpers, "begin");
  let value = body.constant(spell(main));
  for (const link of links) value = body.constant(LINKS[link.kind](body, value, link.picks[0]));
  end(body, value, detailPicks);
  body.finish();
  main.run("trace((n) => begin(n))", `trace((n) => ${main.refer(helpers, "use")}(${main.make()}, n))`);

  const texts = story.files.flatMap((file) => Object.entries(file.texts()));
  const sources = texts.map(([name, text]) => [`${name}.${isTyped ? "ts" : "js"}`, text]);
  return { sources: Object.fromEntries(sources), installed: story.library.files() };
}
