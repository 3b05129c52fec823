/** What a dependency injection container does with a class. */
export interface Container {
  /** Globs of its packages. A decorator from one calls only the member that it stands on. */
  readonly packages: readonly string[];
  /** Class decorators that note the class and leave its methods alone. */
  readonly registering: readonly string[];
  /** Methods that it calls on a class that is registered. */
  readonly hooks?: readonly string[];
  /** Functions that make one decorator of several. */
  readonly combining?: readonly string[];
  /** Decorators that take a class in order to inject its instance. */
  readonly injecting?: readonly string[];
  /** Functions and methods that take a class and give its instance. */
  readonly lookups?: readonly string[];
  /** Functions that stand for the class which their callback returns. */
  readonly deferring?: readonly string[];
  /** Keys of lists in which a class stands for itself. */
  readonly lists?: readonly string[];
  /** The keys of an object that binds something to a token. */
  readonly binding?: {
    readonly token: string;
    readonly classes: readonly string[];
    readonly value: string;
    readonly factory: string;
  };
  /** Methods that bind the class of the call before them to itself. */
  readonly selfBinding?: readonly string[];
  /** Methods that give code any instance. */
  readonly discovering?: readonly string[];
  /** Methods and options that wrap or replace instances without naming their classes. */
  readonly replacingAny?: readonly string[];
}
