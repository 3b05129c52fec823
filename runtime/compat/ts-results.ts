// Stands in for ts-results 3.3 and its fork @cffnpwr/ts-results.
export * from "./ts-results/result.js";
export * from "./ts-results/option.js";
