// An SDK's sample runs in a temporary folder, so it must be told where the SDK is.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { findClient, type Target } from '../../clients/registry';
import type { SdkOptions } from '../../clients/sdk/types';
import type { RenderOptions } from '../../clients/types';
import type { Environment } from '../send/credentials';
import { type Recipe, recipeFor } from './recipes';
import { TYPESCRIPT_ARGS, TYPESCRIPT_FILES } from './typescript-hooks';

type Adapter = (sdk: SdkOptions, env: Environment) => Partial<Recipe>;

export function nearestEntry(name: string, from = process.cwd()): string | undefined {
  if (existsSync(join(from, name))) return join(from, name);
  return dirname(from) === from ? undefined : nearestEntry(name, dirname(from));
}

/** An import of `../sdk` would not be found from the temporary folder, so it becomes absolute. */
export function withReachableSdks<Options extends RenderOptions>(options: Options): Options {
  if (!options.sdks) return options;
  const sdks = Object.entries(options.sdks).map(([name, sdk]) => {
    const isAtSource = sdk?.preset === 'hey-api' && sdk.source && sdk.package?.startsWith('.');
    const folder = isAtSource ? sdk.source : sdk?.package?.startsWith('../') && sdk.package;
    return [name, folder ? { ...sdk, package: resolve(folder) } : sdk];
  });
  return { ...options, sdks: Object.fromEntries(sdks) };
}

function searchPath(
  name: string,
  { source = '.' }: SdkOptions,
  env: Environment,
  inner: string,
): Partial<Recipe> {
  const folders = [source, join(source, inner), '.'].map((folder) => resolve(folder));
  return { env: { [name]: [...folders, env[name] ?? []].flat().join(delimiter) } };
}

const javascript: Adapter = ({ preset, package: module }) => {
  const imported = preset === 'openapi-fetch' ? preset : module;
  const imports = ['./.probe.ts', ...(imported ? [imported] : [])];
  const code = imports.map((each) => `await import(${JSON.stringify(each)});`).join('');
  return {
    args: TYPESCRIPT_ARGS,
    probe: [...TYPESCRIPT_ARGS, '--input-type=module', '-e', code],
    files: TYPESCRIPT_FILES,
    links: ['node_modules', ...(/^\.\/([^/]+)/.exec(module ?? '')?.slice(1) ?? [])],
  };
};

const ADAPTERS: Readonly<Record<string, Adapter>> = {
  typescript: javascript,
  node(sdk, env) {
    const recipe = javascript(sdk, env);
    // Plain JavaScript needs no compiler.
    return {
      ...recipe,
      probe: recipe.probe!.map((arg) => arg.replace('await import("./.probe.ts");', '')),
    };
  },
  python: (sdk, env) => ({
    // `source` may be the package itself.
    ...searchPath(
      'PYTHONPATH',
      sdk,
      env,
      existsSync(join(sdk.source ?? '.', '__init__.py')) ? '..' : 'src',
    ),
    ...(sdk.package && { probe: ['-c', 'import sys; __import__(sys.argv[1])', sdk.package] }),
  }),
  ruby: (sdk, env) => ({
    ...searchPath('RUBYLIB', sdk, env, 'lib'),
    ...(sdk.package && { probe: ['-e', 'require ARGV[0]', '--', sdk.package] }),
  }),
  go({ source = '.', package: module }) {
    const manifest = nearestEntry('go.mod', resolve(source));
    const version = manifest && /^go .*/m.exec(readFileSync(manifest, 'utf8'))?.[0];
    return {
      ...(module && { probe: ['build', '--', module] }),
      ...(version && {
        files: { 'go.work': `${version}\nuse ${JSON.stringify(dirname(manifest))}\n` },
      }),
      env: { GOFLAGS: '' },
    };
  },
};

/** The recipe of the language's plain client, with the SDK on its search path. */
export function sdkRecipe(
  { language, client }: Target,
  sdk: SdkOptions,
  env: Environment,
): Recipe | undefined {
  const isScript = language.id === 'typescript' || language.id === 'javascript';
  const plain =
    language.id === 'java'
      ? findClient('java', 'nethttp')
      : findClient(isScript ? 'node' : language.id);
  const base = plain && recipeFor(plain);
  if (!base) return undefined;
  const own = ADAPTERS[language.id === 'javascript' ? 'node' : language.id]?.(sdk, env) ?? {};
  const wanted = `generate or install ${sdk.package ?? 'the SDK'} here`;
  const needs = language.id === 'typescript' ? 'typescript' : base.tool;
  return {
    ...base,
    ...own,
    // An SDK's own types of text take only literals.
    batching: undefined,
    tool: `The SDK of ${client.label}, or ${needs},`,
    install: client.install ?? wanted,
    env: { ...base.env, ...own.env },
  };
}
