import {
  appendFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

interface Loaded {
  readonly module: { exports: unknown };
  readonly script: Script;
  readonly cachePath: string;
  /** Tells this state of the file from any other. V8 itself compares only the length. */
  readonly stamp: Buffer;
}

/** Packages that are one file without imports, and that a short run may need. */
const CACHED_PACKAGES = ['js-yaml'];

function readCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    return stored.subarray(0, stamp.length).equals(stamp)
      ? stored.subarray(stamp.length)
      : undefined;
  } catch {
    return undefined;
  }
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
    const { size, ctimeMs } = statSync(filename);
    const stamp = Buffer.from(`${size} ${ctimeMs}`.padEnd(64));
    const cachePath = join(this.folder, `${basename(filename)}.${process.version}-${process.arch}`);
    const cachedData = readCache(cachePath, stamp);
    const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
    const script = new Script(source, { filename, cachedData });
    this.hasMissed ||= !cachedData || script.cachedDataRejected === true;

    const module = { exports: {} };
    this.loaded.set(filename, { module, script, cachePath, stamp });
    const run = script.runInThisContext() as (...parameters: unknown[]) => void;
    run(module, module.exports, this.require, filename, dirname(filename));
    return module.exports;
  }

  /** A run that needed a new chunk has used more of the others too, so all are saved again. */
  save(): void {
    if (!this.hasMissed) return;
    const temporary = join(this.folder, `${process.pid}.tmp`);
    try {
      mkdirSync(this.folder, { recursive: true });
      for (const { script, cachePath, stamp } of this.loaded.values()) {
        writeFileSync(temporary, stamp);
        appendFileSync(temporary, script.createCachedData());
        renameSync(temporary, cachePath);
      }
    } catch {
      // The cache only saves time.
    }
  }

  private readonly require = Object.assign(
    (id: string): unknown => {
      if (id.startsWith('./')) return this.load(join(__dirname, id));
      return CACHED_PACKAGES.includes(id) ? this.load(require.resolve(id)) : require(id);
    },
    { resolve: require.resolve },
  );
}
