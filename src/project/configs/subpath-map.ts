/** A manifest's `exports` or `imports`, or a tsconfig's `paths`: each key with its targets under all conditions. */
export type SubpathMap = ReadonlyMap<string, readonly string[]>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

export function toSubpathMap(field: unknown): SubpathMap {
  // A trailing slash is the older spelling of a wildcard.
  const withWildcard = (path: string): string => (path.endsWith("/") ? `${path}*` : path);
  const entries = isRecord(field) ? Object.entries(field) : [];
  return new Map(entries.map(([key, value]) => [withWildcard(key), stringsIn(value).map(withWildcard)]));
}

export function exportsMap(field: unknown): SubpathMap {
  if (field === undefined || field === null) return new Map();
  const hasSubpaths = isRecord(field) && Object.keys(field).some((key) => key.startsWith("."));
  return toSubpathMap(hasSubpaths ? field : { ".": field });
}

/** The targets of the most specific key that matches, with the wildcard filled in. */
export function targetsOf(map: SubpathMap, subpath: string): readonly string[] {
  const exact = map.get(subpath);
  if (exact) return exact;
  const patterns = [...map].sort(([a], [b]) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  for (const [key, targets] of patterns) {
    const [prefix = "", suffix] = key.split("*");
    if (suffix === undefined || !subpath.startsWith(prefix) || !subpath.slice(prefix.length).endsWith(suffix)) continue;
    const wildcard = subpath.slice(prefix.length, subpath.length - suffix.length);
    return targets.map((target) => target.replaceAll("*", () => wildcard));
  }
  return [];
}
