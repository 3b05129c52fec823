import type { Codebase } from "../project/codebase.js";
import { lazy, memoizeWeakly } from "../project/collections.js";
import { conventionSigns } from "./conventions.js";
import { absentCodeSigns } from "./callers/absent-code.js";
import { componentSigns } from "./callers/components.js";
import { configSigns } from "./callers/config-mentions.js";
import { entryPointSigns } from "./callers/entry-points.js";
import { memberMentions } from "./callers/member-mentions.js";
import { classicScripts, isInServedFolder } from "./callers/served-files.js";
import type { OutsideSign, SignedFile } from "./sign.js";
import { swappedModuleSigns } from "./callers/swapped-modules.js";

export type { OutsideSign };

/** What file names and configuration say of callers that we cannot rewrite. All paths are absolute. */
export interface OutsideSigns {
  ofFile(path: string): readonly OutsideSign[];
  /** A component or template that uses this word as a member's name, as in `store.save(`. */
  mentionOfMember(name: string): string | undefined;
  /** Whether a page loads the file as a classic script, or it lies in a folder that is served without a build. */
  isServedAsIs(path: string): boolean;
}

const SERVED: OutsideSign = { reason: "named-elsewhere", detail: "served to browsers as it is", exports: "all" };

export const signsIn = memoizeWeakly(findOutsideSigns);

/** Reads nothing until it is asked. */
export function findOutsideSigns(codebase: Codebase): OutsideSigns {
  const entryPoints = lazy(() => byPath(entryPointSigns(codebase)));
  const mentions = lazy(() =>
    byPath([componentSigns, configSigns, swappedModuleSigns].flatMap((find) => find(codebase))),
  );
  const members = lazy(() => memberMentions(codebase));
  const scripts = lazy(() => classicScripts(codebase));
  const isServedAsIs = (path: string): boolean => isInServedFolder(codebase, path) || scripts().has(path);

  const signsByPath = new Map<string, readonly OutsideSign[]>();
  const ofFile = (path: string): readonly OutsideSign[] => {
    const signs = signsByPath.get(path) ?? [
      ...(entryPoints().get(path) ?? []),
      ...conventionSigns(codebase, path),
      ...(mentions().get(path) ?? []),
      ...(isServedAsIs(path) ? [SERVED] : []),
      ...absentCodeSigns(codebase, path),
    ];
    signsByPath.set(path, signs);
    return signs;
  };
  return { ofFile, mentionOfMember: (name) => members().get(name), isServedAsIs };
}

function byPath(signed: readonly SignedFile[]): Map<string, Set<OutsideSign>> {
  const signs = new Map<string, Set<OutsideSign>>();
  for (const { path, sign } of signed) signs.set(path, (signs.get(path) ?? new Set()).add(sign));
  return signs;
}
