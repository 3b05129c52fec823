// A patch as the e-mail that `git am` reads.
import { createHash } from "node:crypto";
import type { Message } from "./message.js";

/** Git knows a mailbox by a first line of this form. */
const FIRST_LINE = `From ${"0".repeat(40)} Mon Sep 17 00:00:00 2001\n`;
const SEAL = "X-Result-Migrate: ";

export function formatMail(author: string, position: string, { subject, body }: Message, diff: Buffer): Buffer {
  const content = Buffer.concat([Buffer.from(`${body.map(oneLine).join("\n")}\n---\n`), diff]);
  // `git am` drops the carriage returns of a mail that is not encoded.
  const isPlain = !content.includes("\r") && !content.includes(0);
  const headers = [
    `From: ${oneLine(author)}`,
    `Subject: [PATCH ${position}] ${headerText(oneLine(subject))}`,
    "MIME-Version: 1.0",
    "Content-Type: text/plain; charset=UTF-8",
    `Content-Transfer-Encoding: ${isPlain ? "8bit" : "quoted-printable"}`,
  ];
  const rest = Buffer.concat([Buffer.from(`${headers.join("\n")}\n\n`), isPlain ? content : quotedPrintable(content)]);
  return Buffer.concat([Buffer.from(sealFor(rest)), rest]);
}

/** Whether we wrote this, and nobody has edited it since. */
export function isOwnMail(bytes: Buffer): boolean {
  const { length } = sealFor(Buffer.alloc(0));
  return bytes.toString("latin1", 0, length) === sealFor(bytes.subarray(length));
}

function sealFor(rest: Buffer): string {
  return `${FIRST_LINE}${SEAL}${createHash("sha256").update(rest).digest("hex").slice(0, 16)}\n`;
}

/** A line break in a name would start a header or a diff of its own. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

function headerText(text: string): string {
  return /[^ -~]|=\?/.test(text) ? `=?UTF-8?B?${Buffer.from(text).toString("base64")}?=` : text;
}

function quotedPrintable(bytes: Buffer): Buffer {
  const escape = (byte: string): string => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return Buffer.from(bytes.toString("latin1").replace(/[^\t\n -<>-~]|[ \t](?=\n)/g, escape), "latin1");
}
