import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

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
