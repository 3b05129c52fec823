/** What a dependency injection container does with a class. */
export interface Container {
  /** The module from which its decorators and functions are imported. */
  readonly module: string;
  /** Class decorators that note the class and leave its methods alone. */
  readonly registering: readonly string[];
  /** Functions that make one decorator of several. */
  readonly combining?: readonly string[];
  /** Functions and decorators that take a class in order to inject its instance. */
  readonly injecting?: readonly string[];
  /** Keys of lists in which a class stands for itself. */
  readonly lists?: readonly string[];
  /** Keys with which an object binds a class to a token, or something else to the class. */
  readonly bindingKeys?: readonly string[];
  /** Methods that bind the class of the call before them to itself. */
  readonly selfBinding?: readonly string[];
  /** Names that give code every instance, which it may then wrap. */
  readonly discovering?: readonly string[];
  /** Names that wrap or replace instances without naming their classes. */
  readonly replacingAny?: readonly string[];
}
