// What `#ts-morph` stands for at run time. Importing the package would first scan all its text for export names,
// which takes a quarter of its loading time.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { requireCached } from "./compile-cache.js";

const entry = createRequire(import.meta.url).resolve("ts-morph");
const common = createRequire(entry).resolve("@ts-morph/common");
// Innermost first, so that each finds the one before it loaded.
for (const path of [join(dirname(common), "typescript.js"), common]) if (existsSync(path)) requireCached(path);

const loaded = requireCached(entry) as typeof import("ts-morph");

export const { Project } = loaded;
/** A copy, since each member of the original is a getter, and the analysis reads them for every node. */
export const ts = { ...loaded.ts };
