import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

interface Loaded {
  readonly module: { exports: unknown };
  readonly script: Script;
  readonly source: Buffer;
}

/** Packages that a short run may need. Each is one CommonJS file. */
const CACHED_PACKAGES = ['js-yaml'];

/**
 * A cache file is V8's data and then the source that it was made from. V8 compares only the
 * source's length, and would run the old code for a new source of the same length.
 */
function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(path);
    const end = stored.length - source.length;
    return end > 0 && stored.subarray(end).equals(source) ? stored.subarray(0, end) : undefined;
  } catch {
    return undefined;
  }
}

/** V8 does not notice damaged data, so a file gets its name only when all of it is on the disk. */
function writeCache(path: string, { script, source }: Loaded): void {
  const temporary = `${path}.${Math.random().toString(36).slice(2)}.tmp`;
  const descriptor = fs.openSync(temporary, 'wx', 0o644);
  try {
    try {
      fs.writeFileSync(descriptor, Buffer.concat([script.createCachedData(), source]));
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Under sudo or in a container, we would leave files that the package's owner cannot remove. */
function isOwnPackage(): boolean {
  return !process.getuid || process.getuid() === fs.statSync(__dirname).uid;
}

/**
 * Loads our own chunks with V8's compiled code from an earlier run, since compiling is most of
 * the time of a short one. Node 20 has no such cache. It is kept inside the package, where only
 * those can write who could change the code anyway. Where nobody can, nothing is kept.
 */
export class CachingLoader {
  private readonly loaded = new Map<string, Loaded>();
  private readonly folder: string;
  private hasMissed = false;

  constructor(folder: string) {
    this.folder = folder;
  }

  load(filename: string): unknown {
    const known = this.loaded.get(filename);
    if (known) return known.module.exports;
    const source = fs.readFileSync(filename);
    const cachedData = readCache(this.cachePath(filename), source);
    const wrapped = `(function (module, exports, require, __filename, __dirname) {${source}\n})`;
    const script = new Script(wrapped, { filename, cachedData });
    this.hasMissed ||= !cachedData || script.cachedDataRejected === true;

    const module = { exports: {} };
    this.loaded.set(filename, { module, script, source });
    const run = script.runInThisContext() as (...parameters: unknown[]) => void;
    const folder = dirname(filename);
    const load = folder === __dirname ? this.require : createRequire(filename);
    run.call(module.exports, module, module.exports, load, filename, folder);
    return module.exports;
  }

  /** A run that needed a new chunk has used more of the others too, so all are saved again. */
  save(): void {
    try {
      if (!this.hasMissed || !isOwnPackage()) return;
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o755 });
      for (const [filename, loaded] of this.loaded) writeCache(this.cachePath(filename), loaded);
    } catch {
      // The cache only saves time.
    }
  }

  private cachePath(filename: string): string {
    return join(this.folder, `${basename(filename)}.${process.version}-${process.arch}`);
  }

  private readonly require = Object.assign(
    (id: string): unknown => {
      if (id.startsWith('./')) return this.load(join(__dirname, id));
      return CACHED_PACKAGES.includes(id) ? this.load(require.resolve(id)) : require(id);
    },
    { resolve: require.resolve },
  );
}
