// The reader's own tool for one target. Each program runs in a temporary folder of its own.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chosenSdks, distinctTargets, type NamedTarget, settleTargets } from '../../api/targets';
import { SpecsnipError } from '../../base/diagnostics';
import { describeTarget } from '../../clients/registry';
import type { Environment } from '../send/credentials';
import { staysWithin } from '../send/uploads.node';
import type { VerifyOptions } from '../types';
import { type Ending, runProcess } from './process.node';
import { type Recipe, recipeFor } from './recipes';
import { nearestEntry, sdkRecipe, withReachableSdks } from './sdk-recipes.node';

const PROBE_SECONDS = 200;
/** What any program needs in order to start, on Unix, on Windows and under a version manager. */
const SYSTEM_VARIABLES =
  /^(?:PATH|PATHEXT|HOME|USER|LANG|LC_\w+|TZ|TMPDIR|TE?MP|XDG_(?:CACHE|CONFIG|DATA)_HOME|(?:DY)?LD_LIBRARY_PATH|SystemRoot|WINDIR|ComSpec|USERPROFILE|(?:LOCAL)?APPDATA|(?:ASDF|MISE)_\w*(?:DIR|VERSION))$/i;

export interface Program {
  readonly code: string;
  /** The variables that it reads. */
  readonly variables: Environment;
  /** The files that it uploads, by their paths. */
  readonly uploads: ReadonlyMap<string, Uint8Array>;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export class Toolchain {
  readonly target: NamedTarget;
  /** With which its snippets are printed. */
  readonly renderOptions: VerifyOptions;
  private readonly recipe: Recipe;
  private readonly env: Environment;
  private readonly fileName: string;
  private command = '';

  constructor(target: NamedTarget, recipe: Recipe, options: VerifyOptions) {
    const { env = process.env, verify: { env: named = [] } = {} } = options;
    const needed = Object.entries(env).filter(
      ([name]) => SYSTEM_VARIABLES.test(name) || recipe.reads?.test(name) || named.includes(name),
    );
    this.target = target;
    this.recipe = recipe;
    this.fileName = describeTarget(target.target).fileName;
    this.env = {
      PATH: process.env.PATH,
      ...Object.fromEntries(needed),
      no_proxy: '127.0.0.1',
      ...recipe.env,
    };
    // Without its imports a snippet cannot run.
    this.renderOptions = { ...options, onWarning: undefined, setup: options.setup || undefined };
  }

  /** Looks for the tool and the client's library. Gives what is missing. */
  async probe(): Promise<string | undefined> {
    const { programs, probe, tool, install } = this.recipe;
    for (const command of programs) {
      const settings = { env: this.env, seconds: PROBE_SECONDS };
      const ending = await this.inFolder(new Map(), (cwd) =>
        runProcess(command, probe, { ...settings, cwd }),
      );
      this.command = command;
      if (ending.succeeded) return undefined;
    }
    return `${tool} is not installed. Run: ${install}`;
  }

  /** An upload must not land in the user's project, or where the tool would take it for its own. */
  mayWrite(path: string): boolean {
    const { files = {}, links = [] } = this.recipe;
    const first = join(path).split(/[\\/]/, 1)[0]!;
    const isTaken = first.startsWith('.') || links.includes(first) || Object.hasOwn(files, first);
    return (
      staysWithin(join(tmpdir(), crypto.randomUUID()), path) && !isTaken && first !== this.fileName
    );
  }

  run({ code, variables, uploads, seconds, signal }: Program): Promise<Ending> {
    const files = new Map<string, string | Uint8Array>(
      [...uploads].filter(([path]) => this.mayWrite(path)),
    );
    files.set(this.fileName, `${code}\n`);
    const env = { ...variables, ...this.env };
    return this.inFolder(files, (cwd) =>
      runProcess(this.command, [...this.recipe.args, this.fileName], { cwd, env, seconds, signal }),
    );
  }

  private async inFolder<T>(
    own: ReadonlyMap<string, string | Uint8Array>,
    work: (folder: string) => Promise<T>,
  ): Promise<T> {
    const { files = {}, links = [] } = this.recipe;
    const folder = mkdtempSync(join(tmpdir(), 'specsnip-verify-'));
    try {
      for (const [path, content] of [...Object.entries(files), ...own]) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content);
      }
      for (const name of links) {
        const found = nearestEntry(name);
        if (found) symlinkSync(found, join(folder, name), 'junction');
      }
      return await work(folder);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

async function findToolchain(
  target: NamedTarget,
  options: VerifyOptions,
): Promise<Toolchain | string> {
  const [sdk] = chosenSdks([target.target], options);
  const recipe = sdk
    ? sdkRecipe(target.target, sdk[1], options.env ?? process.env)
    : recipeFor(target.target);
  if (!recipe) return `verify cannot run ${target.target.client.label} snippets.`;
  const toolchain = new Toolchain(target, recipe, options);
  return (await toolchain.probe()) ?? toolchain;
}

export function isTargetGroup(id: string): boolean {
  return id === 'popular' || id === 'all';
}

/** Throws when a target that was named cannot run. Those of `popular` and `all` are left out. */
export async function findToolchains(
  given: VerifyOptions,
): Promise<{ toolchains: Toolchain[]; leftOut: string[] }> {
  const options = withReachableSdks(given);
  const ids = options.targets ?? [];
  const targets = distinctTargets(settleTargets(ids, options));
  const named = settleTargets(
    [ids].flat().filter((id) => !isTargetGroup(id)),
    options,
  );
  const found = await Promise.all(targets.map((target) => findToolchain(target, options)));
  const toolchains = found.filter((each) => typeof each !== 'string');
  const absent = targets
    .map((target, index) => ({ ...target, why: found[index] }))
    .filter(({ why }) => typeof why === 'string');
  const errors = absent.filter(
    ({ target }) => toolchains.length === 0 || named.some((each) => each.target.id === target.id),
  );
  if (errors.length > 0) {
    throw new SpecsnipError(
      'invalid-target',
      errors.map(({ name, why }) => `${name}: ${why}`).join('; '),
    );
  }
  return { toolchains, leftOut: absent.map(({ name }) => name) };
}
