/** Text that is equal for two runs exactly where their values are alike. `serials` numbers the objects with an identity. */
export function describe(value, serials) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return String(value);
  const identity = serials.has(value) ? `#${serials.get(value)}` : "";
  if (typeof value.then === "function") return `thenable${identity}`;
  if (value instanceof Error) {
    // The engine's own messages quote source text, which a migration may change.
    const message = /^e\S+$/.test(value.message) ? value.message : "";
    const inner = [value.cause, value.errors].flatMap((it) => (it === undefined ? [] : describe(it, serials)));
    // A class that `--name-errors` made counts as its base.
    const { name } = /FailedError$/.test(value.constructor.name)
      ? Object.getPrototypeOf(value.constructor)
      : value.constructor;
    return `${name}${identity}(${[message, ...inner].join(", ")})`;
  }
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${describe(field, serials)}`);
  const kind = Array.isArray(value) || ArrayBuffer.isView(value) ? `${value.constructor.name}(${value.length})` : "";
  return `${kind}${identity}{${fields.join(", ")}}`;
}
