import { rmSync } from "node:fs";
import { writeTempProject } from "../../test/support/file-tree.js";

// Each generator takes a size, and gives a list of [path, text].

const range = (count) => Array.from({ length: count }, (_, index) => index);

const compilerOptions = { target: "es2022", module: "nodenext", types: [], strict: true, skipLibCheck: true };
const SURROUNDINGS = [
  ["package.json", { private: true, type: "module" }],
  ["tsconfig.json", { compilerOptions, include: ["src"] }],
];

/** Calls `use` with a temporary project that holds the `sources`. */
export function withGenerated(sources, use) {
  const folder = writeTempProject([...SURROUNDINGS, ...sources], ["typescript"]);
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Features of three files each, in which an error travels from a model through a service to a handler. */
export function manyFiles(count) {
  return features(count, {
    refuse: (message) => `throw new RangeError("${message}");`,
    guard: (statement) => `try {\n    ${statement}\n  } catch (error) {\n    return String(error);\n  }`,
  });
}

/** The same files, side by side. */
export function oneFolder(count) {
  return manyFiles(count).map(([path, text]) => {
    const [, id, name] = /feature(\d+)\/(.*)/.exec(path);
    return [`src/${id}-${name}`, text.replace(`from "./`, `from "./${id}-`)];
  });
}

/** Each handler also calls the service of the feature before it, so that no patch has its files to itself. */
export function sharedFiles(count) {
  return manyFiles(count).map(([path, text], index, all) => {
    if (index < 3 || !path.endsWith("handler.ts")) return [path, text];
    const other = all[index - 3][1].replace("./service", `../feature${(index - 5) / 3}/service`);
    return [path, `${other.replace("function handle", "function again")}\n${text}`];
  });
}

/** Each model also calls one function that throws, which connects all the changes. */
export function sharedHelper(count) {
  const helper = `export function requireText(text: string): void {\n  if (!text) throw new SyntaxError("empty");\n}\n`;
  const calling = (text) =>
    `import { requireText } from "../text.js";\n\n${text.replace("  const { name", "  requireText(json);\n$&")}`;
  const files = manyFiles(count).map(([path, text]) => [path, path.endsWith("model.ts") ? calling(text) : text]);
  return [["src/text.ts", helper], ...files];
}

/** Each service also calls an earlier one. That connects all the changes, though no function has many callers. */
export function callTree(count) {
  return manyFiles(count).map(([path, text], index) => {
    if (index < 3 || !path.endsWith("service.ts")) return [path, text];
    const id = Math.floor((index - 4) / 6);
    const calling = text.replace("  const item", `  await total${id}(response);\n$&`);
    return [path, `import { total${id} } from "../feature${id}/service.js";\n${calling}`];
  });
}

/** No function declares what it returns, and one file imports all the handlers. */
export function inferredTypes(count) {
  const files = manyFiles(count).map(([path, text]) => [path, text.replace(/\): [\w<>]+ \{/, ") {")]);
  const ids = range(count / 3);
  const imports = ids.map((id) => `import { handle${id} } from "./feature${id}/handler.js";\n`);
  const routes = `export const routes = [${ids.map((id) => `handle${id}`).join(", ")}];\n`;
  return [...files, ["src/routes.ts", [...imports, routes].join("")]];
}

/** Packages of 30 such files, each with a config of its own. The root's config, which `tsc` is run on, takes in all. */
export function workspace(count) {
  const members = range(count).flatMap((id) =>
    [...SURROUNDINGS, ...manyFiles(30)].map(([path, text]) => [`src/package${id}/${path}`, text]),
  );
  return [["package.json", { private: true, workspaces: ["src/*"] }], ...members];
}

export function nothingToMigrate(count) {
  return features(count, { refuse: (message) => `console.warn("${message}");`, guard: (statement) => statement });
}

function features(fileCount, { refuse, guard }) {
  return range(fileCount / 3).flatMap((id) => {
    const model = `export interface Item${id} {
  name: string;
  prices: number[];
}

export function parseItem${id}(json: string): Item${id} {
  const { name, prices } = JSON.parse(json) as Partial<Item${id}>;
  if (!name) ${refuse("no name")}
  return { name: String(name), prices: (prices ?? []).filter((price) => price > 0) };
}
`;
    const service = `import { parseItem${id} } from "./model.js";

export async function total${id}(response: Response): Promise<number> {
  const json = await response.text();
  const item = parseItem${id}(json);
  if (item.prices.length === 0) ${refuse("no prices")}
  return item.prices.map((price) => Math.round(price)).reduce((sum, price) => sum + price, 0);
}
`;
    const handler = `import { total${id} } from "./service.js";

export async function handle${id}(response: Response): Promise<string> {
  let total: number;
  ${guard(`total = await total${id}(response);`)}
  return total.toFixed(2);
}
`;
    return Object.entries({ model, service, handler }).map(([name, text]) => [`src/feature${id}/${name}.ts`, text]);
  });
}

/** One file, half of whose sites are throws and half try/catch. */
export function manySites(count) {
  const pairs = range(count / 2).map(
    (id) => `function check${id}(size: number): number {
  if (size > ${id}) throw new RangeError("too large");
  return size;
}

export function read${id}(json: string): number {
  try {
    const size = Number(JSON.parse(json));
    return check${id}(size);
  } catch (error) {
    console.warn(error);
    return ${id};
  }
}
`,
  );
  return [["src/sites.ts", pairs.join("\n")]];
}

/** One throw, whose error passes through `depth` callers. They come first, which is the worst order for a fixed point. */
export function callChain(depth) {
  const callers = range(depth).map(
    (id) => `function level${id}(size: number): number {
  const below = level${id + 1}(size);
  return below + 1;
}
`,
  );
  const bottom = `function level${depth}(size: number): number {
  if (size < 0) throw new RangeError("negative");
  return size;
}
`;
  return [["src/chain.ts", [...callers, bottom, "export const height = level0(1);\n"].join("\n")]];
}

export function inferredChain(depth) {
  return callChain(depth).map(([path, text]) => [path, text.replaceAll("): number {", ") {")]);
}

export function triesInOneFunction(count) {
  const tries = range(count).map(
    (id) => `  try {
    sizes.push(JSON.parse(json).length + ${id});
  } catch (error) {
    console.warn(error);
  }
`,
  );
  return [["src/tries.ts", `export function read(json: string, sizes: number[]): void {\n${tries.join("")}}\n`]];
}
