import { Project, ts } from "#ts-morph";

/** ts-morph keeps the standard library's declarations in memory, under this folder. */
const LIB_FOLDER = "/node_modules/typescript/lib";

let libraries: ts.ModuleResolutionHost | undefined;

function readLibrary(path: string): string | undefined {
  if (!path.startsWith(`${LIB_FOLDER}/lib.`)) return undefined;
  libraries ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return libraries.fileExists(path) ? libraries.readFile(path) : undefined;
}

export function createBundledHost(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.getDefaultLibLocation = () => LIB_FOLDER;
  host.getDefaultLibFileName = () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`;
  host.readFile = (path) => readLibrary(path) ?? readFile(path);
  host.fileExists = (path) => readLibrary(path) !== undefined || fileExists(path);
  return host;
}
