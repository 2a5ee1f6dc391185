// Preloaded into each Node process that a test starts. Those live for seconds, and would spend much of that time on
// compiling the same 600 files. Tests of the installed package, and the flows of `npm test`, run without it.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');

const REPOSITORY = process.env.QUICK_START_REPOSITORY + path.sep;
/** Matches an `import()` outside a comment. Node 20 cannot run one in code that comes from a cache. */
const DYNAMIC_IMPORT = /^(?![ \t]*(\*|\/[*/])).*\bimport\(/m;
/** Playwright's largest files. They have an `import()` only for features that no test uses, such as Kerberos. */
const BUNDLES = /playwright(-core)?[\\/]lib[\\/](.*Bundle|matchers[\\/]expect)\.js$/;

const FLAGS = [
  // Optimizing costs such a process more than it saves. undici's HTTP parser is WebAssembly.
  '--no-opt --no-wasm-tier-up --no-wasm-dynamic-tiering',
  // So does collecting garbage early and in small steps.
  '--semi-space-growth-factor=16 --heap-growing-percent=400 --no-incremental-marking --no-parallel-scavenge',
  '--no-memory-reducer --no-flush-bytecode',
];
const BUILT_INS = 'assert child_process crypto dns fs/promises http2 https readline worker_threads zlib';

// Once a flag has changed, V8 refuses the compiled code that Node has for its own modules.
for (const name of BUILT_INS.split(' ')) require(`node:${name}`);
v8.setFlagsFromString(FLAGS.join(' '));

skipSourceMaps();

if (Module.enableCompileCache) Module.enableCompileCache(__dirname);
// Playwright's and Allure's programs differ only in their folder.
else if (process.argv[1]) cacheCode(path.join(__dirname, process.argv[1].split(path.sep).slice(-2).join('-')));

/** Playwright maps each frame of each API call's stack to its source. No test reads a line of TypeScript there. */
function skipSourceMaps() {
  let formatter = Error.prepareStackTrace;
  Object.defineProperty(Error, 'prepareStackTrace', {
    configurable: true,
    get: () => formatter,
    set(given) {
      // The formatter of source-map-support has this name. Playwright's own, which finds a test's line, has none.
      if (given?.name !== 'prepareStackTrace') formatter = given;
    },
  });
}

/** Does for Node 20 what `enableCompileCache` does, and also keeps the sources and what `require` has resolved. */
function cacheCode(cacheFile) {
  const { files, paths } = existsSync(cacheFile) ? v8.deserialize(readFileSync(cacheFile)) : { files: {}, paths: {} };
  const scripts = new Map();
  let hasMissed = false;

  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, parent, isMain, options) {
    if (options || !parent?.filename?.startsWith(REPOSITORY))
      return resolve.call(this, request, parent, isMain, options);
    const key = `${parent.path}\0${request}`;
    const file = paths[key] ?? resolve.call(this, request, parent, isMain);
    if (file.startsWith(REPOSITORY)) paths[key] = file;
    return file;
  };

  const load = Module._extensions['.js'];
  Module._extensions['.js'] = (module, filename) => (files[filename] ? run(module, filename) : load(module, filename));

  const compile = Module.prototype._compile;
  Module.prototype._compile = function (source, filename, format) {
    if (!isCacheable(source, filename, format)) return compile.call(this, source, filename, format);
    files[filename] = { source: Module.wrap(source.replace(/^#!/, '//')) };
    return run(this, filename);
  };

  function run(module, filename) {
    const { source, cachedData } = files[filename];
    const script = new Script(source, { filename, cachedData });
    hasMissed ||= !cachedData || script.cachedDataRejected;
    scripts.set(filename, script);
    // Node still makes the call, so that the module gets Node's own `require`.
    module.cachedFunction = script.runInThisContext();
    return compile.call(module, 'module.cachedFunction.apply(this, arguments)', filename, 'commonjs');
  }

  // By the exit, V8 has also compiled the functions that were called.
  process.on('exit', () => {
    // Playwright's loader rewrites sources, which other processes must not get.
    if (!hasMissed || !process.env.PW_DISABLE_TS_ESM) return;
    for (const [filename, script] of scripts) files[filename].cachedData = script.createCachedData();
    // Written aside and then renamed, as other processes are reading it.
    const draft = `${cacheFile}.${process.pid}`;
    try {
      writeFileSync(draft, v8.serialize({ files, paths }));
      renameSync(draft, cacheFile);
    } catch {
      // Some tests play a full disk. The next process will fill the cache.
    }
  });
}

function isCacheable(source, filename, format) {
  return (
    filename.startsWith(REPOSITORY) && format !== 'module' && (BUNDLES.test(filename) || !DYNAMIC_IMPORT.test(source))
  );
}
