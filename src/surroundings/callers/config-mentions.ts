import { posix } from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../../project/codebase.js";
import { packageOf } from "../../project/files/discover.js";
import { sourcesBehind } from "../../project/configs/built-files.js";
import { DENO_MANIFEST } from "../../project/configs/package-imports.js";
import { displayName, parseLooseJson, readOtherFiles, type OtherFile } from "../../project/files/other-files.js";
import { signEach, type OutsideSign, type SignedFile } from "../sign.js";
import { hasScriptExtension, sourceIndexOf, stemOf } from "../../project/files/source-index.js";
import { readerOf } from "../settings/settings.js";
import { nameOf, nodesIn, specifierOf, treeAt } from "../settings/trees.js";
import { UNKNOWN, valueOf } from "../settings/values.js";
import { COMPILER_CONFIG } from "./specifiers.js";

const CONFIG =
  /\.(ya?ml|toml|json[c5]?|tf|tfvars|hcl|bicep|ini|arc|sh|bash|ps1|bat|cmd|mk|template)$|^\.\w+rc$|(Docker|Container|Proc|Make|Jenkins|just)file/i;
/** These list files without loading them. */
const NO_CALLER =
  /lock\.(json|ya?ml)$|^npm-shrinkwrap|^\.?(eslint|prettier|biome|oxlint|knip|cspell|tailwind|stylelint|lint-staged|typedoc|tsdoc|codecov|coverage|nycrc|c8rc|pnpm-workspace)|\.api\.json$/;
/** Entry points are read elsewhere, and the rest loads nothing. */
const INERT_MANIFEST_FIELDS = new Set(
  `name description keywords files main module source types typings typesVersions exports imports bin browser
  react-native publishConfig sideEffects directories workspaces dependencies devDependencies peerDependencies
  optionalDependencies eslintConfig lint-staged prettier nyc c8`.split(/\s+/),
);
const INFRASTRUCTURE_PACKAGE = /^(aws-cdk-lib|@aws-cdk|sst|@serverless-stack|@pulumi|cdktf|serverless)(\/|$)/;

const TOKEN = /[\p{L}\p{M}\p{N}_@$~#./+[\]-]+/gu;
/** Without such a word nearby, `user.create` is more likely a translation key than a handler. */
const HANDLER_CONTEXT = /handler|function|entry|cmd|command|consumer|subscribe|route|job/i;
const EXPORT_SETTING =
  /(?:entry[-_]?point|--target|FUNCTION_TARGET|handler|functions deploy)["']?(?:\s*[:=]\s*|[ \t]+)["']?([A-Za-z_$][\w$]*)(?![\w$./-])/gi;

interface Mention {
  readonly files: readonly string[];
  readonly exports: OutsideSign["exports"];
}

/** Paths, and handlers such as `src/jobs/nightly.run`, in configuration and scripts. */
export function configSigns(codebase: Codebase): SignedFile[] {
  const signsOf = ({ path }: OtherFile, mentions: Mention[]): SignedFile[] => {
    const detail = `named in ${displayName(codebase, path)}`;
    return mentions.flatMap(({ files, exports }) => signEach(files, { reason: "named-elsewhere", detail, exports }));
  };
  return [
    ...configFiles(codebase).flatMap((file) =>
      signsOf(file, [...fileMentions(codebase, file), ...exportMentions(codebase, file)]),
    ),
    ...infrastructureStrings(codebase).flatMap((file) => signsOf(file, exportMentions(codebase, file))),
  ];
}

/** Whether a config file only lists files, as a linter's does. */
export function loadsNothing(path: string): boolean {
  return NO_CALLER.test(posix.basename(path));
}

function configFiles(codebase: Codebase): OtherFile[] {
  const isConfig = (name: string): boolean =>
    CONFIG.test(name) && !NO_CALLER.test(name) && !COMPILER_CONFIG.test(name) && name !== "package.json";
  const activePart = (path: string, manifest: Readonly<Record<string, unknown>>): OtherFile => {
    const fields = Object.entries(manifest).filter(([field]) => !INERT_MANIFEST_FIELDS.has(field));
    return { path, text: JSON.stringify(fields, undefined, 1) };
  };
  return [
    ...codebase.packages.map(({ root, manifest }) => activePart(posix.join(root, "package.json"), manifest)),
    ...readOtherFiles(codebase, isConfig).map((file) =>
      DENO_MANIFEST.test(posix.basename(file.path)) ? activePart(file.path, parseLooseJson(file)) : file,
    ),
  ];
}

/** The strings that may name a handler in CDK, SST, Pulumi and Serverless programs, spelled as configuration. */
function infrastructureStrings(codebase: Codebase): OtherFile[] {
  const isOwnConfig = (path: string): boolean => /\/(sst\.config|serverless)\.\w+$/.test(path);
  return codebase.sources
    .filter(({ path, text }) => isOwnConfig(path) || /\bhandler["']?\s*[:,}]|cdk|sst|serverless|pulumi/.test(text))
    .flatMap(({ path }) => treeAt(codebase, path) ?? [])
    .map((file) => {
      const nodes = nodesIn(file);
      const isInfrastructure =
        isOwnConfig(file.fileName) || nodes.some((node) => INFRASTRUCTURE_PACKAGE.test(specifierOf(node) ?? ""));
      const textsOf = (value: ts.Node): string[] =>
        readerOf(codebase)
          .texts(value)
          .map((text) => text.split(UNKNOWN).at(-1) ?? "");
      const handlers = nodes.filter(ts.isObjectLiteralElementLike).filter((property) => nameOf(property) === "handler");
      // Here any dotted string may be a handler, as in `api.route("GET /", "src/get.main")`.
      const strings = isInfrastructure
        ? nodes.filter((node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node))
        : [];
      const lines = [
        ...handlers
          .map(valueOf)
          .flatMap(textsOf)
          .filter(Boolean)
          .map((text) => `handler: ${text}`),
        ...strings.flatMap(textsOf).map((text) => `function(${text})`),
      ];
      return { path: file.fileName, text: lines.join("\n") };
    });
}

function fileMentions(codebase: Codebase, { path, text }: OtherFile): Mention[] {
  const index = sourceIndexOf(codebase);
  const hasAliases = /alias/i.test(text);
  const files = [...new Set(tokensOf(text))].flatMap((token) => {
    if (hasScriptExtension(token)) {
      const found = resolveNearby(codebase, path, token);
      if (found.length > 0 || !token.includes("/")) return found;
      // The path starts in a container or at a variable. A lone `index` would match every folder.
      const tail = stemOf(token).replace(/\/index$/, "");
      return index.endingLike(tail);
    }
    if (!/[^/]\/[^/]/.test(token) || token.endsWith("/")) return [];
    // Tools are given folders all the time, and do not load their index.
    const mayBeModule = (token.startsWith("./") || hasAliases) && token !== "./src";
    const aliased =
      /^[~@#$][^/]*\//.test(token) && !/^@\w/.test(token) ? index.endingIn(token.replace(/^[^/]*/, "")) : [];
    return [...resolveNearby(codebase, path, token), ...aliased].filter(
      (file) => mayBeModule || posix.basename(stemOf(file)) !== "index" || token.endsWith("/index"),
    );
  });
  // A whole value may be a path with a space or a route group in it.
  const odd = text
    .split(/["'\r\n]|: /)
    .map((value) => value.replace(/^[\s-]+/, "").trimEnd())
    .filter((value) => /[ (]/.test(value) && hasScriptExtension(value))
    .flatMap((value) => resolveNearby(codebase, path, value));
  return [{ files: [...files, ...odd], exports: "all" }];
}

function exportMentions(codebase: Codebase, { path, text }: OtherFile): Mention[] {
  const index = sourceIndexOf(codebase);
  const lines = text.split("\n");
  const handlers = lines.flatMap((line, at) => {
    const isLikely =
      HANDLER_CONTEXT.test(line) ||
      (/[:[>|-]\s*$/.test(lines[at - 1] ?? "") && HANDLER_CONTEXT.test(lines[at - 1] ?? ""));
    return tokensOf(line).filter((token) => !hasScriptExtension(token) && (isLikely || /[/#]/.test(token)));
  });
  const withPath = [...new Set(handlers)].flatMap(splitHandler).map(({ file, name }) => {
    // Another setting, such as SAM's `CodeUri`, may give the folder, so a file nearby does not end the search.
    const files = [...resolveNearby(codebase, path, file), ...index.endingLike(file)];
    return { files, exports: new Set([name]) };
  });
  const withoutPath = [...text.matchAll(EXPORT_SETTING)].map(([, name = ""]) => ({
    files: index.containingWord(name),
    exports: new Set([name]),
  }));
  return [...withPath, ...withoutPath];
}

/** Both the file's name and the export's path may hold dots, so each dot is tried. */
function splitHandler(token: string): { file: string; name: string }[] {
  return [...token.matchAll(/(?<=[^./#])[.#]([\p{ID_Start}_$][\p{ID_Continue}$]*)(?=$|\.[^/]*$)/gu)].map(
    ({ index, 1: name = "" }) => ({
      file: token.slice(0, index),
      name,
    }),
  );
}

function tokensOf(text: string): string[] {
  const plain = text
    .replace(/\bhttps?:\/\/[^\s"']+/g, "")
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\\+\//g, "/");
  // A backslash is an escape in one file and a separator in another.
  const readings = plain.includes("\\") ? [plain, plain.replace(/\\+(?=[^\s"'])/g, "/")] : [plain];
  const tokens = readings.flatMap((reading) => reading.match(TOKEN) ?? []);
  return tokens
    .map((token) => token.replace(/^\[+|\]+$/g, ""))
    .filter((token) => token.length < 300 && /[./#]/.test(token) && !token.includes("node_modules"));
}

function resolveNearby(codebase: Codebase, config: string, path: string): string[] {
  const folders = new Set([posix.dirname(config), packageOf(codebase, config)?.root ?? codebase.root, codebase.root]);
  // A cheap test first: data files hold thousands of dotted words.
  const baseName = posix.basename(stemOf(path));
  if (!hasScriptExtension(path) && sourceIndexOf(codebase).endingLike(baseName).length === 0) return [];
  return [...folders].flatMap((folder) => sourcesBehind(codebase, posix.join(folder, path)));
}
