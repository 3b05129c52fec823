interface Edge<T> {
  readonly to: T;
  room: number;
  reverse: Edge<T>;
}

/** A cost that is paid where `from` is chosen and `to` is not. */
export type Link<T> = readonly [from: T, to: T, cost: number];

/**
 * The largest of the sets with the most gain, less the cost of the links that leave the set. That is a minimum cut: each
 * gain flows along the links to the nodes with a loss, and those that could still pass more to one are left out.
 */
export function bestSet<T>(gains: ReadonlyMap<T, number>, links: readonly Link<T>[]): Set<T> {
  const left = new Map(gains);
  const edges = new Map([...gains.keys()].map((node) => [node, [] as Edge<T>[]]));
  for (const [from, to, room] of links) {
    const edge = { to, room } as Edge<T>;
    edge.reverse = { to: from, room: 0, reverse: edge };
    edges.get(from)?.push(edge);
    edges.get(to)?.push(edge.reverse);
  }
  const leftAt = (node: T): number => left.get(node) ?? 0;

  const stuck = new Set<T>();
  const pathToLoss = (start: T): Edge<T>[] | undefined => {
    const arrivals = new Map<T, Edge<T> | undefined>([[start, undefined]]);
    // The map grows while it is walked.
    for (const [node, arrival] of arrivals) {
      if (leftAt(node) < 0) {
        const path: Edge<T>[] = [];
        for (let edge = arrival; edge; edge = arrivals.get(edge.reverse.to)) path.push(edge);
        return path;
      }
      for (const edge of edges.get(node) ?? [])
        if (edge.room > 0 && !stuck.has(edge.to) && !arrivals.has(edge.to)) arrivals.set(edge.to, edge);
    }
    for (const node of arrivals.keys()) stuck.add(node);
    return undefined;
  };
  for (const start of gains.keys()) {
    while (leftAt(start) > 0 && !stuck.has(start)) {
      const path = pathToLoss(start);
      const end = path?.[0]?.to;
      if (!path || end === undefined) break;
      const amount = path.reduce((least, { room }) => Math.min(least, room), Math.min(leftAt(start), -leftAt(end)));
      for (const edge of path) [edge.room, edge.reverse.room] = [edge.room - amount, edge.reverse.room + amount];
      left.set(start, leftAt(start) - amount).set(end, leftAt(end) + amount);
    }
  }

  const losing = new Set([...gains.keys()].filter((node) => leftAt(node) < 0));
  for (const node of losing) for (const { to, reverse } of edges.get(node) ?? []) if (reverse.room > 0) losing.add(to);
  return new Set([...gains.keys()].filter((node) => !losing.has(node)));
}
