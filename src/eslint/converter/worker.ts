import { parentPort } from "node:worker_threads";
import { MigrateError } from "../../project/migrate-error.js";
import { findingsIn } from "./findings.js";
import type { Request, Response } from "./messages.js";
import { sessionFor } from "./session.js";

async function respond(request: Request): Promise<Response> {
  try {
    const session = await sessionFor(request);
    return { findings: session ? await findingsIn(session.engine, session.file) : [] };
  } catch (error) {
    if (error instanceof MigrateError) return { refusal: error.message };
    return { failure: error instanceof Error ? (error.stack ?? error.message) : String(error) };
  }
}

parentPort?.on("message", (request: Request) => void respond(request).then((it) => parentPort?.postMessage(it)));
