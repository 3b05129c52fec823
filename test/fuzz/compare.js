/** How two runs differ, in words, or undefined if they agree. */
export function differenceBetween(before, after) {
  for (const [index, original] of before.entries()) {
    const difference = traceDifference(original, after[index] ?? { effects: [] });
    if (difference) return `${index === 0 ? "while loading" : `traced call ${index}`}: ${difference}`;
  }
  return undefined;
}

function traceDifference(before, after) {
  for (let at = 0; at < Math.max(before.effects.length, after.effects.length); at++) {
    const [was, is] = [before, after].map(({ effects }) => effects[at] ?? "nothing");
    if (was !== is) return `effect ${at + 1} was "${was}" and is now "${is}"`;
  }
  if (after.returnedAt === before.returnedAt) return undefined;
  return `${before.returnedAt} effects came before the first suspension, and now ${after.returnedAt} do`;
}

export function lostComments(before, after) {
  return (before.match(/note \d+\./g) ?? []).filter((comment) => !after.includes(comment));
}
