// Injects the fault named by FAULT when the second file is about to be written.
import fs from "node:fs";
import { constants } from "node:os";

const faults = {
  "full-disk"() {
    throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", errno: -constants.errno.ENOSPC });
  },
  async "ctrl-c"() {
    // A signal handler alone does not keep a process alive.
    const keepAlive = setInterval(() => {}, 1000);
    await new Promise((resolve) => process.once("SIGINT", resolve).kill(process.pid, "SIGINT"));
    clearInterval(keepAlive);
  },
};

const { writeFile } = fs.promises;
let writes = 0;
fs.promises.writeFile = async (...args) => {
  if (++writes === 2) await faults[process.env.FAULT]();
  return writeFile(...args);
};
