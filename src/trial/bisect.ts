/** Tries the given units together. Gives the evidence if they fail, and undefined if they pass. */
export type Trial = (units: readonly string[]) => Promise<string | undefined>;

/**
 * Finds units to leave out so that the rest pass together, in about 2·log2(n) trials for each.
 * Every trial includes all units accepted so far, so of several that fail only together, the last is the culprit.
 */
export async function findCulprits(
  units: readonly string[],
  trial: Trial,
  onSettled?: (settledCount: number) => void,
): Promise<Map<string, string>> {
  const culprits = new Map<string, string>();
  let accepted: readonly string[] = [];

  async function admit(group: readonly string[], knownFailure?: string): Promise<void> {
    const failure = knownFailure ?? (await trial([...accepted, ...group]));
    if (failure !== undefined && group.length > 1) {
      const middle = Math.ceil(group.length / 2);
      const culpritsBefore = culprits.size;
      await admit(group.slice(0, middle));
      // If the first half went in whole, adding the second would repeat the trial that has just failed.
      await admit(group.slice(middle), culprits.size === culpritsBefore ? failure : undefined);
      return;
    }
    if (failure === undefined) accepted = [...accepted, ...group];
    else culprits.set(group[0]!, failure);
    onSettled?.(accepted.length + culprits.size);
  }

  if (units.length > 0) await admit(units);
  return culprits;
}
