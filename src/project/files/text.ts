import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";

export interface Encoding {
  readonly charset: "utf-8" | "utf-16le" | "utf-16be";
  readonly hasBom: boolean;
}

export const PLAIN_UTF8: Encoding = { charset: "utf-8", hasBom: false };

const BOM = "\uFEFF";

// A byte that is not UTF-8 is held as the lone surrogate U+DC00 + byte, which no valid UTF-8 decodes to.
// So the file is written back exactly, and no code page has to be guessed.
const STRAY_BYTE_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;

/** The text of a file, without a byte-order mark. Undefined if it cannot be read. */
export function readText(path: string): string | undefined {
  try {
    return decode(readFileSync(path));
  } catch {
    return undefined;
  }
}

export function detectEncoding(bytes: Buffer): Encoding {
  const [first, second, third, fourth] = bytes;
  if (bytes.length % 2 === 0) {
    if (first === 0xff && second === 0xfe) return { charset: "utf-16le", hasBom: true };
    if (first === 0xfe && second === 0xff) return { charset: "utf-16be", hasBom: true };
    // Code starts with ASCII, so in UTF-16 without a mark every other byte is zero.
    if (first && second === 0 && third && fourth === 0) return { charset: "utf-16le", hasBom: false };
    if (first === 0 && second && third === 0 && fourth) return { charset: "utf-16be", hasBom: false };
  }
  return { charset: "utf-8", hasBom: first === 0xef && second === 0xbb && third === 0xbf };
}

/** `encode(decode(bytes), detectEncoding(bytes))` gives the same bytes, whatever they are. */
export function decode(bytes: Buffer): string {
  const { charset, hasBom } = detectEncoding(bytes);
  const text =
    charset === "utf-8"
      ? decodeUtf8(bytes)
      : (charset === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  return hasBom ? text.slice(BOM.length) : text;
}

export function encode(text: string, { charset, hasBom }: Encoding): Buffer {
  const marked = hasBom ? BOM + text : text;
  if (charset === "utf-8") return encodeUtf8(marked);
  const bytes = Buffer.from(marked, "utf16le");
  return charset === "utf-16be" ? bytes.swap16() : bytes;
}

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  let text = "";
  let validFrom = 0;
  for (let index = 0; index < bytes.length;) {
    const byte = bytes[index]!;
    const length = byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    if (length === 1 || isUtf8(bytes.subarray(index, index + length))) {
      index += length;
    } else {
      text += bytes.toString("utf8", validFrom, index) + String.fromCharCode(STRAY_BYTE_BASE + byte);
      validFrom = ++index;
    }
  }
  return text + bytes.toString("utf8", validFrom);
}

function encodeUtf8(text: string): Buffer {
  // Splitting on a group puts the stray bytes at the odd positions.
  const parts = text.split(STRAY_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BYTE_BASE) : Buffer.from(part))),
  );
}
