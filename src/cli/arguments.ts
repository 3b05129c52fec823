import type { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { Command, InvalidArgumentError, Option } from "commander";
import type { Settings } from "../project/settings/keys.js";
import { escapeLines } from "./terminal.js";

const EPILOGUE = `
Examples:
  result-migrate --dry-run             see the diff for src
  result-migrate --verify "npm test"   migrate, and keep what the tests accept
  result-migrate --only try src/api    convert one folder's try/catch
  result-migrate --patches series      split the migration for review
  result-migrate --check               in CI: keep the codebase migrated

To keep a statement or function, put // result-migrate-ignore above it.
To keep a file, put // result-migrate-ignore-file in it.

Exit codes:
  0  done
  1  --check or --verify found something
  2  bad usage or an error, with nothing lost`;

/** Prints help, the version or a usage error itself, and then throws a CommanderError. */
export function parseArguments(argv: readonly string[]): Settings {
  const command = defineCommand();
  refuseFlagsAsValues(command, argv);
  command.parse(argv, { from: "user" });
  const flags = command.opts<Settings>();
  if (flags.verifyTimeout !== undefined && flags.verify === undefined) {
    command.error("error: option '--verify-timeout <seconds>' needs option '--verify <command>'");
  }
  return { ...flags, paths: command.args };
}

function defineCommand(): Command {
  const { version, description } = createRequire(import.meta.url)("result-migrate/package.json") as {
    version: string;
    description: string;
  };
  return new Command("result-migrate")
    .description(description)
    .argument("[paths...]", "files and folders (default: src if it exists, else the current folder)")
    .option("-d, --dry-run", "print a diff that `git apply` accepts; write nothing")
    .option("--check", "write nothing; exit 1 if anything would change or a Result is dropped")
    .option("--json", "print the report as JSON in place of the diff and summary")
    .addOption(new Option("--only <half>", "one half of the migration").choices(["try", "throw"]))
    .option("--public", "also convert exports that outside code may call")
    .option("--tests", "also migrate test files")
    .option("--every-try", "also convert a try/catch that gains nothing")
    .option("--name-errors", "give each built-in error a subclass, named from its message")
    .option("--ignore <glob>", "leave these files; repeatable", appendValue)
    .option("-p, --project <tsconfig>", "the config to use (default: the one that owns each file)", requireText)
    .option("--runtime <where>", "an import specifier, or a file to write the runtime to", requireText)
    .addOption(new Option("--target <library>", "whose Results to use").choices(["result-migrate", "neverthrow"]))
    .addOption(
      new Option("--verify <command>", "keep only the changes with which the command still passes")
        .argParser(requireText)
        .conflicts(["dryRun", "check"]),
    )
    .option("--verify-timeout <seconds>", "how long one run of that command may take (default: 600)", parseSeconds)
    .option("--config <file>", "the configuration (default: result-migrate.config.json, searched upwards)", requireText)
    .option("--no-config", "read no configuration")
    .option("--baseline <file>", "with --check: accept the findings that the file lists", requireText)
    .option("--update-baseline", "write that file, and change no source")
    .option("--patches <folder>", "write a series for `git am`, and change no source", requireText)
    .option("--patch-lines <n>", "changed lines per patch, where the changes allow (default: 400)", Number)
    .option("--report <file.html>", "also write the review page", requireText)
    .option("--force", "rewrite files that have uncommitted changes")
    .option("--verbose", "list every kept site")
    .version(version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("See result-migrate --help.")
    .configureOutput({ outputError: (message, write) => write(escapeLines(message)) })
    .exitOverride();
}

/** Commander would take the `--dry-run` of `--report --dry-run` for a file's name, and migrate. */
function refuseFlagsAsValues(command: Command, argv: readonly string[]): void {
  for (const option of command.options.filter(({ required }) => required)) {
    // Its types leave out that a Command is an EventEmitter.
    (command as unknown as EventEmitter).prependListener(`option:${option.name()}`, (value: string) => {
      if (!/^-(-|[a-z]+$)/i.test(value) || argv.includes(`${option.long}=${value}`)) return;
      command.error(
        `error: option '${option.flags}' needs a value before '${value}'. If that is the value, write ${option.long}=${value}`,
      );
    });
  }
}

function appendValue(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, requireText(value)];
}

/** An empty value is usually an unset shell variable. As a `--verify` command it would pass every change. */
function requireText(value: string): string {
  if (value.trim() === "") throw new InvalidArgumentError("It must not be empty.");
  return value;
}

function parseSeconds(value: string): number {
  const seconds = Number(value);
  if (!Number.isFinite(seconds) || seconds <= 0) throw new InvalidArgumentError("It must be a number above 0.");
  return seconds;
}
