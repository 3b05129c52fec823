import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import * as runtime from "result-migrate/runtime";

/** The bytes, minified and gzipped, that this module adds to a browser bundle. Imports resolve from `folder`. */
export function bundleSize(contents, folder) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

/** The size of every export of the runtime but `serialize` and `deserialize`. */
export function sizeWithoutSerialisation(folder) {
  const names = Object.keys(runtime).filter((name) => !name.endsWith("serialize"));
  return bundleSize(`export { ${names.join(", ")} } from "result-migrate/runtime"`, folder);
}
