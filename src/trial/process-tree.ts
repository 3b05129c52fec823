import { spawnSync } from "node:child_process";

/**
 * The targets for `signalAll` that cover a process which leads its own group: that group, and each descendant.
 * Test runners start browsers and servers in groups of their own.
 */
export function processTree(leader: number): number[] {
  if (process.platform === "win32") return [leader];
  const table = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "";
  const rows = [...table.matchAll(/(\d+)\s+(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)] as const);
  const tree = new Set([leader]);
  for (const member of tree) {
    for (const [pid, parent] of rows) if (parent === member) tree.add(pid);
  }
  tree.delete(leader);
  return [-leader, ...tree];
}

export function signalAll(targets: readonly number[], signal: "SIGTERM" | "SIGKILL"): void {
  for (const target of targets) {
    try {
      if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(target), "/t", "/f"]);
      else process.kill(target, signal);
    } catch {
      // It has ended already.
    }
  }
}
