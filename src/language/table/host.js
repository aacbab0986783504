// Runs a whole program once for each request, each time with new globals. See wire.rs for the protocol.
"use strict";

const fs = require("fs");
const path = require("path");
const util = require("util");
const vm = require("vm");
const { EventEmitter } = require("events");
const { Readable, Writable } = require("stream");

const REQUESTS = 3, REPLIES = 4, HEADER_WORDS = 8, METER_MARKS = 1;
const STATUS = { started: 0, ready: 2, returned: 5, threw: 6, tooDeep: 7, forbidden: 9 };
const TAG = { nothing: 0, int: 2, list: 6, text: 7 };
const MARK = { load: 0x6f67726164650001n, begin: 0x6f67726164650002n, end: 0x6f67726164650003n };
const BAN = { sort: 1, randomness: 8 };
const OUTPUT_BYTES = 8 << 20, OUTPUT_PER_INPUT_BYTE = 16, CHUNK_BYTES = 1 << 16;
// Past this, garbage is collected between two counted runs, so that none is during one.
const USED_HEAP_BYTES = 64 << 20;
const SHARED_GLOBALS = [
  "Buffer", "TextDecoder", "TextEncoder", "URL", "performance", "queueMicrotask", "structuredClone",
  "setTimeout", "setInterval", "setImmediate", "clearTimeout", "clearInterval", "clearImmediate",
];
// A global is slow to look up in a context, so the usual ones are passed in.
const USUAL_GLOBALS = "Array, BigInt, Infinity, Map, Math, Number, Object, Set, String, console, parseInt, undefined";

const mainFile = process.argv[2];
const nullDevice = fs.openSync("/dev/null", "w");
const EXIT = Symbol("exit");
const scripts = new Map();
let current = null;

function words(...numbers) {
  return Buffer.from(BigInt64Array.from(numbers, BigInt).buffer);
}

function encoded(value) {
  if (value === null) return words(TAG.nothing);
  if (typeof value === "number") return words(TAG.int, value);
  if (Array.isArray(value)) return Buffer.concat([words(TAG.list, value.length), ...value.map(encoded)]);
  const bytes = Buffer.from(value);
  return Buffer.concat([words(TAG.text, bytes.length), bytes, Buffer.alloc(-bytes.length & 7)]);
}

function send(status, cost, ...values) {
  const body = Buffer.concat([words(status, cost), ...values.map(encoded)]);
  fs.writeFileSync(REPLIES, Buffer.concat([words(body.length / 8), body]));
}

function receive(length) {
  const bytes = Buffer.alloc(length);
  for (let done = 0, count; done < length; done += count) {
    count = fs.readSync(REQUESTS, bytes, done, length - done);
    if (count === 0) process.reallyExit(0);
  }
  return bytes;
}

function mark(word, budget = 0) {
  fs.writeSync(nullDevice, words(word, budget));
}

/** Replies with a failure, and ends the host. */
function fail(status, message, error) {
  const frames = String(error?.stack).matchAll(/^\s+at (?:(.*?) \()?(\/.*?):(\d+):\d+\)?$/gm);
  const named = (name = "") => (name.includes("anonymous") ? "" : name.replace(/:/g, ""));
  send(status, 0, message, [...frames].map(([, name, file, line]) => `${line}:${named(name)}:${file}`));
  process.reallyExit(0);
}

function onThrow(error) {
  if (error === EXIT || current.hasExited) return;
  if (/^Maximum call stack/.test(error?.message)) fail(STATUS.tooDeep, "", error);
  fail(STATUS.threw, `threw ${error?.name ? `${error.name}: ${error.message}` : util.inspect(error)}`, error);
}

function reach(ban, name, count = Infinity) {
  if (current.bans & ban && count > current.smallSort) fail(STATUS.forbidden, name, new Error());
}

const GUARDS = new vm.Script(`((reach, state) => {
  for (const owner of [Array.prototype, Object.getPrototypeOf(Int8Array.prototype)]) {
    for (const name of ["sort", "toSorted"].filter((name) => owner[name])) {
      const real = owner[name];
      owner[name] = function (order) {
        reach(${BAN.sort}, name, this.length);
        return real.call(this, order);
      };
    }
  }
  Math.random = () => {
    reach(${BAN.randomness}, "Math.random");
    return (state = (state * 48271) % 2147483647) / 2147483647;
  };
  globalThis.global = globalThis;
})`);

function print(text) {
  if (current.hasExited) return;
  current.printedBytes += fs.writeSync(1, text);
  if (current.printedBytes > current.allowedBytes) fail(STATUS.threw, "printed without end");
}

function outputStream(write, fd) {
  const stream = new Writable({ write: (chunk, _encoding, done) => (write(chunk), done()) });
  stream.write = (chunk, ...rest) => {
    write(chunk);
    rest.filter((each) => typeof each === "function").forEach((done) => process.nextTick(done));
    return true;
  };
  return Object.assign(stream, { fd });
}

function inputStream() {
  const read = function () {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES), count = fs.readSync(0, chunk);
    this.push(count ? chunk.subarray(0, count) : null);
  };
  return Object.assign(new Readable({ read }), { fd: 0 });
}

/** What the program sees as `process`: the real one, with streams, events and an exit of its own. */
function ownProcess(run) {
  const events = new EventEmitter(), own = {};
  const lazily = (name, make) => Object.defineProperty(own, name, { get: () => (run[name] ??= make()) });
  lazily("stdin", inputStream);
  lazily("stdout", () => outputStream(print, 1));
  lazily("stderr", () => outputStream(() => {}, 2));
  for (const name of ["on", "once", "off", "addListener", "removeListener", "emit"]) own[name] = events[name].bind(events);
  Object.assign(own, { argv: [process.argv[0], mainFile], exitCode: undefined, mainModule: undefined });
  own.openStdin = () => own.stdin;
  own.exit = (status) => {
    own.exitCode = status ?? own.exitCode;
    runExitHandlers(run);
    run.hasExited = true;
    throw EXIT;
  };
  return Object.setPrototypeOf(own, process);
}

function runExitHandlers(run) {
  if (run.isExiting) return;
  run.isExiting = true;
  run.process.emit("exit", run.process.exitCode ?? 0);
}

function ownConsole() {
  const silent = Object.fromEntries(Object.keys(console).map((name) => [name, () => {}]));
  const log = (...values) => print(`${util.format(...values)}\n`);
  return { ...silent, log, info: log, debug: log, Console: console.Console };
}

/** A module's imports as calls of `require`, on the same lines. Node cannot run one module many times. */
function withoutImports(source) {
  const required = (_whole, names, name) => {
    const parts = names.match(/\{[^}]*\}|\*\s*as\s+[\w$]+|[\w$]+/g);
    const declared = parts.map((part) => `${part.replace(/^\*\s*as/, "").replace(/\s+as\s+/g, ": ")} = require(${name})`);
    return `const ${declared.join(", ")};`;
  };
  return source.replace(/^[ \t]*import\s*([\w$*{][\w$*{},\s]*?)\s*from\s*("[^"]*"|'[^']*');?/gm, required).replace(/^export (default )?/gm, "");
}

function compiled(file) {
  if (!scripts.has(file)) {
    const written = fs.readFileSync(file, "utf8").replace(/^#!/, "//");
    const source = file === mainFile ? withoutImports(written) : written;
    // A module is strict, and may await at its top level.
    const [kind, mode] = source !== written || file.endsWith(".mjs") ? ["async function", '"use strict";'] : ["function", ""];
    const parameters = kind === "function" ? "exports, require, module, __filename, __dirname" : "_exports, require";
    const wrapped = `((${USUAL_GLOBALS}) => ${kind} (${parameters}) {${mode}${source}\n})`;
    scripts.set(file, new vm.Script(`${wrapped}(${USUAL_GLOBALS})`, { filename: file }));
  }
  return scripts.get(file);
}

function load(run, file) {
  const module = { exports: {}, filename: file };
  run.modules.set(file, module);
  run.process.mainModule ??= module;
  const ownRequire = (name) => {
    const plain = name.replace(/^node:/, "");
    if (plain === "process" || plain === "console") return run[plain];
    if (!name.startsWith(".")) return require(name);
    const found = require.resolve(path.resolve(path.dirname(file), name));
    return (run.modules.get(found) ?? load(run, found)).exports;
  };
  ownRequire.main = run.process.mainModule;
  compiled(file).runInContext(run.context).call(module.exports, module.exports, ownRequire, module, file, path.dirname(file));
  return module;
}

/** Puts a file behind a standard descriptor, so that every way of reading or writing it works. */
function redirect(descriptor, name, contents, flags) {
  fs.writeFileSync(name, contents);
  try {
    fs.closeSync(descriptor);
  } catch {
    // The last run has closed it.
  }
  fs.openSync(name, flags);
}

function startRun() {
  const frame = receive(8 * Number(receive(8).readBigInt64LE()));
  const word = (at) => frame.readBigInt64LE(8 * at);
  const input = frame.subarray(8 * (HEADER_WORDS + 1)).subarray(0, Number(word(HEADER_WORDS)));
  redirect(0, ".input", input, "r");
  redirect(1, ".output", "", "a");
  const run = (current = {
    isCounted: Number(word(1)) === METER_MARKS,
    bans: Number(word(3)),
    smallSort: Number(word(4)),
    allowedBytes: OUTPUT_BYTES + OUTPUT_PER_INPUT_BYTE * input.length,
    printedBytes: 0,
    modules: new Map(),
    console: ownConsole(),
  });
  run.process = ownProcess(run);
  const shared = Object.fromEntries(SHARED_GLOBALS.map((name) => [name, globalThis[name]]));
  run.context = vm.createContext({ ...shared, console: run.console, process: run.process });
  GUARDS.runInContext(run.context)(reach, Number(word(0) % 2147483646n) + 1);
  if (globalThis.gc && require("v8").getHeapStatistics().used_heap_size > USED_HEAP_BYTES) globalThis.gc();
  run.began = process.cpuUsage();
  if (run.isCounted) mark(MARK.begin, word(2));
  load(run, mainFile);
}

function finishRun(run) {
  try {
    runExitHandlers(run);
  } catch (error) {
    onThrow(error);
  }
  if (run.isCounted) mark(MARK.end);
  const used = process.cpuUsage(run.began);
  send(STATUS.returned, 1000 * (used.user + used.system), fs.readFileSync(".output"), Number(run.process.exitCode) | 0);
}

send(STATUS.started, 0);
mark(MARK.load);
process.on("uncaughtException", onThrow);
process.on("unhandledRejection", onThrow);
// A run has ended when nothing is left for the event loop to do.
process.on("beforeExit", () => {
  if (current) finishRun(current);
  setImmediate(startRun);
});
send(STATUS.ready, 0, null);
