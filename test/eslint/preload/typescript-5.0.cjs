/* eslint-disable @typescript-eslint/no-require-imports */
// Gives typescript-eslint and the plugin TypeScript 5.0 in place of this checkout's.
const Module = require("node:module");

const resolve = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) =>
  resolve.call(Module, request.replace(/^typescript(?=\/|$)/, "typescript-5.0"), ...rest);
