/** An Error that `matchTag` can tell from others by its `tag`. */
export interface TaggedError<Tag extends string = string> extends Error {
  readonly tag: Tag;
  readonly cause?: unknown;
}

type Details<Fields> = Fields & { message?: string; cause?: unknown };

/** The base class that `TaggedError(tag)` returns. Its type argument lists the error's own fields. */
export interface TaggedErrorClass<Tag extends string> {
  new <Fields extends object = object>(
    ...details: object extends Fields ? [details?: Details<Fields>] : [details: Details<Fields>]
  ): TaggedError<Tag> & Readonly<Fields>;
}

/**
 * Makes a base class for errors with this tag, which is also their `name` and their default message.
 *
 * @example class NotFound extends TaggedError("NotFound")<{ id: string }> {}
 */
export function TaggedError<Tag extends string>(tag: Tag): TaggedErrorClass<Tag>;
export function TaggedError(tag: string): unknown {
  class Tagged extends Error {
    constructor(details: Details<object> = {}) {
      const { message = tag, ...fields } = details;
      // Error takes `cause` from here, and keeps it out of the enumerable fields.
      super(message, details);
      delete fields.cause;
      // Defined, not assigned, so that a `__proto__` key in parsed data stays a plain field.
      Object.defineProperties(this, Object.getOwnPropertyDescriptors({ ...fields, tag }));
    }
  }
  Tagged.prototype.name = tag;
  return Tagged;
}

type TagHandlers<E extends { readonly tag: string }> = {
  [Tag in E["tag"]]: (error: Extract<E, { readonly tag: Tag }>) => unknown;
};

/** Calls the handler named by the error's tag. Leaving out a tag is a type error. */
export function matchTag<E extends { readonly tag: string }, Handlers extends TagHandlers<E>>(
  error: E,
  handlers: Handlers,
): ReturnType<Handlers[E["tag"]]>;
export function matchTag(error: { tag: string }, handlers: Record<string, (error: unknown) => unknown>): unknown {
  // A revived error can carry any tag, even "constructor".
  if (!Object.hasOwn(handlers, error.tag)) throw new TypeError(`No handler for the tag ${error.tag}`, { cause: error });
  return handlers[error.tag](error);
}
