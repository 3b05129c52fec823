import { expect, test } from "vitest";
import { errorNameFor } from "../../src/plan/signatures/error-names.js";

test.each([
  ["User not found", "UserNotFoundError"],
  ["The account is closed:  ", "AccountClosedError"],
  ["Couldn't parse JSON from  ", "CouldNotParseJsonError"],
  ["Invalid token: expired", "InvalidTokenExpiredError"],
  ["Upload failed. Check that the bucket exists and can be written to.", "UploadFailedError"],
  ["maxRetries must be positive", "MaxRetriesMustBePositiveError"],
])("%s", (message, name) => expect(errorNameFor(message)).toBe(name));

test.each([
  "Oops",
  " ",
  "404 not found",
  "Benutzer wurde gelöscht",
  "Only the owner of a workspace may remove its last administrator",
])("no name is made of %j", (message) => expect(errorNameFor(message)).toBeUndefined());
