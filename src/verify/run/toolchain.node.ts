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
const BUILD_SECONDS = 600;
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
  /** The programs that are compiled already: their names, by the keys of their outlines. */
  private build: { folder: string; names: Map<string, string> } | undefined;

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

  /** Compiles these programs together, where the language gains by it. `close` removes the build. */
  async precompile(programs: () => readonly string[], signal?: AbortSignal): Promise<void> {
    const { batching } = this.recipe;
    const codes = batching ? programs() : [];
    if (!batching || codes.length < 2) return;
    const outlines = new Map(codes.map(batching.outline).map(({ key, code }) => [key, code]));
    const names = new Map([...outlines.keys()].map((key, index) => [key, `sample${index}`]));
    const named = new Map([...names].map(([key, name]) => [name, outlines.get(key)!]));
    // What does not compile in this way is left out, and runs as it is printed.
    for (let tries = 0; tries < 2 && named.size > 0; tries++) {
      const cwd = this.makeFolder(batching.files(named));
      const settings = { cwd, env: this.env, seconds: BUILD_SECONDS, signal };
      const { succeeded, said } = await runProcess(
        this.command,
        batching.build([...named.keys()]),
        settings,
      );
      this.build = {
        folder: cwd,
        names: new Map([...names].filter(([, name]) => named.has(name))),
      };
      if (succeeded) return;
      this.close();
      for (const name of said.match(/\bsample\d+/g) ?? [...named.keys()]) named.delete(name);
    }
  }

  close(): void {
    if (this.build) remove(this.build.folder);
    this.build = undefined;
  }

  run({ code, variables, uploads, seconds, signal }: Program): Promise<Ending> {
    const { args, batching } = this.recipe;
    const files = new Map<string, string | Uint8Array>(
      [...uploads].filter(([path]) => this.mayWrite(path)),
    );
    files.set(this.fileName, `${code}\n`);
    const outline = this.build && batching!.outline(code);
    const name = outline && this.build!.names.get(outline.key);
    const [command, ...rest] = name
      ? batching!.run(this.build!.folder, name, this.command, args)
      : [this.command, ...args, this.fileName];
    const env = { ...variables, ...this.env, ...(name && outline.variables) };
    return this.inFolder(files, (cwd) => runProcess(command!, rest, { cwd, env, seconds, signal }));
  }

  private makeFolder(own: ReadonlyMap<string, string | Uint8Array>): string {
    const { files = {}, links = [] } = this.recipe;
    const folder = mkdtempSync(join(tmpdir(), 'specsnip-verify-'));
    for (const [path, content] of [...Object.entries(files), ...own]) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    for (const name of links) {
      const found = nearestEntry(name);
      if (found) symlinkSync(found, join(folder, name), 'junction');
    }
    return folder;
  }

  private inFolder(
    files: ReadonlyMap<string, string | Uint8Array>,
    work: (folder: string) => Promise<Ending>,
  ): Promise<Ending> {
    const folder = this.makeFolder(files);
    return work(folder).finally(() => remove(folder));
  }
}

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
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
