// Under Yarn Plug'n'Play the dependencies are archives, which only a script of the project's can find.
import { existsSync } from "node:fs";
import type { Codebase } from "../codebase.js";
import { childPath, foldersUpFrom, relativePath } from "../files/paths.js";
import { MigrateError } from "../migrate-error.js";
import { dependenciesOf, installedFolder } from "./dependencies.js";

const LOADERS = [".pnp.cjs", ".pnp.js"];

/** Every dependency would be `any`, and `--check` would pass for that reason alone. */
export function refusePlugAndPlay({ cwd, root, packages }: Codebase): void {
  const loader = foldersUpFrom(root)
    .filter((folder) => existsSync(childPath(folder, "package.json")))
    .flatMap((folder) => LOADERS.map((name) => childPath(folder, name)))
    .find(existsSync);
  if (loader === undefined) return;
  // A loader may be left over from before a switch to node_modules.
  const installed = packages.flatMap((owner) =>
    Object.keys(dependenciesOf(owner)).map((name) => installedFolder(owner.root, name) !== undefined),
  );
  if (installed.length === 0 || installed.includes(true)) return;
  throw new MigrateError(
    `${relativePath(cwd, loader)}: Yarn Plug'n'Play is not supported, since the types of the dependencies cannot be read. ` +
      "Install them into node_modules for this run: YARN_NODE_LINKER=node-modules yarn install",
  );
}
