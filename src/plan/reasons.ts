interface Explanation {
  /** What is true of the site. */
  readonly why: string;
  /** What the user can do about it. */
  readonly advice: string;
}

/** Every reason for keeping a site. The codes are public; the report, the summary and the docs all read this table. */
export const REASONS = {
  "verify-failed": { why: "The --verify command fails with this change.", advice: "Add `// result-migrate-ignore`." },
} as const satisfies Record<string, Explanation>;

export type Reason = keyof typeof REASONS;
