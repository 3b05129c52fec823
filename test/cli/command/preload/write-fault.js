// Injects the fault named by FAULT when the second file is about to be written, or after a rename.
import fs from "node:fs";
import { constants } from "node:os";
import { parentPort } from "node:worker_threads";

const faults = {
  "full-disk"() {
    throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", errno: -constants.errno.ENOSPC });
  },
  async "ctrl-c"() {
    // The main thread gets the signal, and passes it on to this one.
    await new Promise((resolve) => {
      parentPort.once("message", resolve);
      process.kill(process.pid, "SIGINT");
    });
  },
  "kill-before-renames"() {
    process.kill(process.pid, "SIGKILL");
  },
};

const { writeFile } = fs.promises;
let writes = 0;
fs.promises.writeFile = async (...args) => {
  if (++writes === 2) await faults[process.env.FAULT]?.();
  return writeFile(...args);
};

const { renameSync } = fs;
let renames = 0;
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (from.endsWith(".new") && process.env.FAULT === `kill-after-rename-${++renames}`)
    process.kill(process.pid, "SIGKILL");
};
