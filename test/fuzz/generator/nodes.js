import fc from "fast-check";

// A tree is plain data: nodes of { kind, picks, parts }, where a part is a node or a list of them. The picks are read
// modulo whatever is in scope, so every tree stands for a valid program, however it is cut.

export const picks = (count) => fc.tuple(...Array(count).fill(fc.nat(99_999)));

export function nodeOfKind(kind, parts) {
  return fc.tuple(picks(4), ...parts).map(([chosen, ...children]) => ({ kind, picks: chosen, parts: children }));
}
