import { until } from "@open-draft/until";
import { typeOf } from "../assert.js";
import type { A } from "../assert.js";

export async function narrowsByTheError(load: () => Promise<number>): Promise<void> {
  const outcome = await until(load);
  typeOf(outcome.data).is<number | null>();
  if (outcome.error) typeOf(outcome.error).is<Error>();
  else typeOf(outcome.data).is<number>();

  const { error } = await until<A, number>(load);
  typeOf(error).is<A | null>();
}
