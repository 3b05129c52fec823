// Libraries that do less with a value than their types allow. An entry is a package, `package#name` for one of its
// classes, interfaces or functions, or `#name` for a global. An entry covers all its members.
import { words } from "./framework.js";

const LOGGERS = `#console #Console console debug pino winston bunyan loglevel consola log4js @nestjs/common#Logger
  @nestjs/common#LoggerService @nestjs/common#ConsoleLogger fastify#FastifyBaseLogger`;

const ASSERTIONS = `#expect #assert assert chai expect should jest#Expect jest#Matchers @jest/expect @jest/globals#expect
  vitest#expect vitest#assert vitest#expectTypeOf @vitest/expect expect-type tsd jasmine#expect jasmine#Matchers
  sinon#SinonAssert ava#Assertions`;

const STANDARD = `#String #Number #Boolean #BigInt #Symbol #Math #Date #parseInt #parseFloat #isNaN #encodeURIComponent #JSON
  #structuredClone #Array.isArray #ArrayBuffer.isView #Buffer #Error.captureStackTrace #Object.prototype #Object.is
  #Object.hasOwn #Object.isFrozen #Object.hasOwnProperty #Object.getOwnPropertySymbols #Reflect.has #Reflect.deleteProperty
  #Reflect.getMetadata #Reflect.getOwnMetadata #Reflect.hasMetadata #Reflect.hasOwnMetadata #Reflect.getMetadataKeys
  #clearTimeout #clearInterval util#inspect util#format util#isDeepStrictEqual util#types`;

const SERIALISERS = `bson yaml js-yaml qs superjson fast-safe-stringify safe-stable-stringify @msgpack/msgpack #Response.json
  next#NextResponse.json express-serve-static-core#Send`;

const ERRORS = "#Error #TypeError #RangeError #SyntaxError #EvalError #ReferenceError #URIError #AggregateError";

/** They read a value, and neither keep it nor call a method that their types do not declare. */
export const LOOKING: ReadonlySet<string> = new Set(words(`${LOGGERS} ${ASSERTIONS} ${SERIALISERS} ${STANDARD}`));

/** Of those, the functions that take plug-ins. */
export const EXTENDING: ReadonlySet<string> = new Set(
  words(`#expect.extend #expect.addSnapshotSerializer @jest/globals#extend vitest#extend expect#extend chai#use
    winston#createLogger bunyan#createLogger js-yaml#Type superjson#registerCustom`),
);

/** They may hand a value back to the project, and call none of its methods. */
export const HOLDING: ReadonlySet<string> = new Set(
  words(`${ERRORS} events#EventEmitter.emit async_hooks#AsyncLocalStorage.enterWith`),
);

/** `spyOn(object, "key")` replaces that one member. Where types are installed, `keyof` says the same. */
export const REPLACING_BY_KEY: ReadonlySet<string> = new Set(
  words("#jest.spyOn #vi.spyOn #spyOn @jest/globals#spyOn vitest#spyOn sinon#stub sinon#spy sinon#replace test#method"),
);

/** As base classes, they call no method that their types do not declare. */
export const PLAIN_BASES: ReadonlySet<string> = new Set(
  words(
    `${ERRORS} #Promise #Array #Map #Set #WeakMap #WeakSet #Object #Event #EventTarget #DOMException events eventemitter3 stream`,
  ),
);
