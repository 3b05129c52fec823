import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

/** An object stands for its JSON. */
export type Files = Record<string, string | Buffer | object>;

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

/** A new folder with these files, removed when the test file ends. */
export function tempProject(files: Files = {}): string {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "result-migrate-")));
  folders.push(root);
  writeFiles(root, files);
  return root;
}

export function writeFiles(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    const isData = typeof content === "string" || Buffer.isBuffer(content);
    fs.writeFileSync(join(root, name), isData ? content : JSON.stringify(content));
  }
}

export function link(root: string, name: string, target: string): void {
  fs.mkdirSync(dirname(join(root, name)), { recursive: true });
  fs.symlinkSync(target, join(root, name));
}

/** Makes one of this checkout's dependencies a dependency of the project. */
export function install(root: string, name: string, installedAs = name): void {
  link(root, `node_modules/${name}`, join(CHECKOUT, "node_modules", installedAs));
}

export function read(root: string, name: string): string {
  return fs.readFileSync(join(root, name), "utf8");
}

/** Every folder, and every file's bytes, so that two trees are equal only if nothing at all was left behind. */
export function snapshot(root: string, folder = root): Record<string, string> {
  const tree: Record<string, string> = {};
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.name === ".git" || entry.name === "node_modules") continue;
    const path = join(folder, entry.name);
    tree[relative(root, path)] = entry.isFile() ? fs.readFileSync(path, "latin1") : "(not a file)";
    if (entry.isDirectory()) Object.assign(tree, snapshot(root, path));
  }
  return tree;
}

export function git(cwd: string, args: string[], input?: Buffer): void {
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false", "core.autocrlf=false"];
  execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd, input, stdio: "pipe" });
}

export function commitAll(root: string): void {
  git(root, ["init"]);
  git(root, ["add", "."]);
  git(root, ["commit", "-m", "Start"]);
}
