/** Lets a class be called with or without `new`, keeping `instanceof`, static members and subclasses. */
export function callable<Signatures>(Class: new (argument: never) => object): Signatures {
  function construct(argument: never): object {
    return new.target ? Reflect.construct(Class, [argument], new.target) : new Class(argument);
  }
  construct.prototype = Class.prototype;
  return Object.setPrototypeOf(construct, Class);
}
