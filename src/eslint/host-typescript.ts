// What `#ts-morph` stands for in the plugin's bundle. The trees come from the project's TypeScript, and each version
// numbers its kinds of node and type in its own way, so the analysis must use that same compiler.
import { createRequire } from "node:module";
import type * as tsMorph from "ts-morph";

const require = createRequire(import.meta.url);

export const ts = require("typescript") as typeof tsMorph.ts;
