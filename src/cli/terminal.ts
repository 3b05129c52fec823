import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

// Controls other than tab, the characters that reorder or break a line, and bytes that are not UTF-8.
const UNSAFE = /(?!\t)[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** Makes a file name or a piece of source safe to show on one line. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
  });
}

/** The same for a message of several lines. */
export function escapeLines(text: string): string {
  return text.split(/\r?\n/).map(escapeControls).join("\n");
}

export function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** Decided for each stream: picocolors' own guess colours pipes in CI and on Windows, which would spoil a patch. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(isInteractive(stream) && !process.env.NO_COLOR);
}
