import { MigrateError } from "../project/migrate-error.js";
import { describeError, errorCode } from "../project/system-error.js";

/** Without a listener a failed write would end the process, perhaps midway through restoring files. */
export function survivePipeErrors(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

/** Resolves once the reader has the data, or has gone away as `head` does. */
export async function printOut(data: string | Buffer): Promise<void> {
  // Even an empty write fails on a full disk.
  const error = await write(process.stdout, data);
  if (data.length === 0) return;
  if (error && !["EPIPE", "ECONNRESET", "EOF", "ERR_STREAM_DESTROYED"].includes(errorCode(error) ?? "")) {
    throw new MigrateError(`Cannot write to standard output: ${describeError(error)}.`);
  }
}

/** A failure here has nowhere to be reported. */
export async function printErr(text: string): Promise<void> {
  await write(process.stderr, text);
}

function write(stream: NodeJS.WriteStream, data: string | Buffer): Promise<Error | null | undefined> {
  return new Promise((resolve) => stream.write(data, resolve));
}
