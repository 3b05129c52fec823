// The files and methods that frameworks find by their name or place.
import { posix } from "node:path";
import type { Codebase } from "../project/codebase.js";
import { memoizeWeakly } from "../project/collections.js";
import { stemOf } from "../project/files/source-index.js";
import { readText } from "../project/files/text.js";
import type { ConventionalFiles, Framework } from "./framework.js";
import { FRAMEWORKS } from "./frameworks.js";
import { matcher, usesIn } from "./in-use.js";
import type { OutsideSign } from "./sign.js";

interface Rule {
  /** The folders from which the globs start. */
  readonly folders: readonly string[];
  readonly matches: (path: string) => boolean;
  readonly sign: OutsideSign;
}

export function conventionSigns(codebase: Codebase, path: string): OutsideSign[] {
  const holds = ({ folders, matches }: Rule): boolean =>
    folders.some((folder) => path.startsWith(`${folder}/`) && matches(stemOf(path).slice(folder.length + 1)));
  return rulesOf(codebase)
    .filter(holds)
    .map(({ sign }) => sign);
}

/** The file that brings in a framework which calls methods of this name. */
export function frameworkCalling(codebase: Codebase, method: string): string | undefined {
  const [, use] = [...usesIn(codebase)].find(([{ methods }]) => methods?.includes(method)) ?? [];
  return use?.folders.values().next().value;
}

const rulesOf = memoizeWeakly((codebase: Codebase): Rule[] => {
  const everywhere = [codebase.root, ...codebase.packages.map(({ root }) => root)];
  return FRAMEWORKS.flatMap((framework) => {
    const rulesFor = (all: readonly ConventionalFiles[], folders: readonly string[]): Rule[] =>
      all.map(({ what, globs, exports }) => ({
        folders,
        matches: matcher(globs),
        sign: { reason: "framework", detail: `${framework.name} ${what}`, exports: exports ? new Set(exports) : "all" },
      }));
    const use = usesIn(codebase).get(framework);
    const files = use ? [...(framework.files ?? []), ...configuredFolders(framework, use.settingsFiles)] : [];
    return [
      ...rulesFor(files, [...(use?.folders.keys() ?? [])]),
      ...rulesFor(framework.filesWithoutSetup ?? [], everywhere),
    ];
  });
});

function configuredFolders({ folderSettings }: Framework, files: readonly string[]): ConventionalFiles[] {
  if (!folderSettings) return [];
  const setting = new RegExp(`\\b(?:${folderSettings.join("|")})["']?\\s*[:=]\\s*(\\[[^\\]]*\\]|["'].*?["'])`, "g");
  return files.map((path) => ({
    what: `folder named in ${posix.basename(path)}`,
    globs: [...(readText(path) ?? "").matchAll(setting)]
      .flatMap(([, value = ""]) => [...value.matchAll(/["'`](.+?)["'`]/g)])
      // The folder that a setting starts from depends on other settings, so it may lie at any depth.
      .map(([, glob = ""]) => glob.replace(/^([.~@]*\/)+|\/$/g, "").replace(/\.(\{.*\}|[cm]?[jt]sx?)$/, ""))
      .flatMap((glob) => [`**/${glob}`, `**/${glob}/**`]),
  }));
}
