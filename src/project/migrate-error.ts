/** A fault in the input or the usage. Its message names the file and the cause, and is shown without a stack. */
export class MigrateError extends Error {
  override name = "MigrateError";
}
