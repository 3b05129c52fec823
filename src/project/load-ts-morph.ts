// What `#ts-morph` stands for at run time. Importing the package would first scan all its text for export names,
// which takes a quarter of its loading time.
import { createRequire } from "node:module";

export const { Project, ts } = createRequire(import.meta.url)("ts-morph") as typeof import("ts-morph");
