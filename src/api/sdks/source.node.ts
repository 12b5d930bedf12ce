import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { errorMessage } from '../../base/diagnostics';
import { invalidSdk } from '../../clients/sdk/options';
import { readPythonSdk } from '../../clients/sdk/python/read';
import type { PythonSdk } from '../../clients/sdk/python/types';
import type { SdkOptions } from '../../clients/sdk/types';
import { type HeyFunctions, readHeyFunctions } from '../../clients/sdk/typescript/hey-api-source';
import { logRead } from '../../source/file-stamps.node';

/** By folder. A loop over operations reads the SDK once, and one that was generated anew again. */
const known = new Map<string, { readonly stamp: string; readonly sdk: PythonSdk }>();

function pythonFiles(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .filter((file) => file.endsWith('.py'))
    .sort()
    .map((file) => join(folder, file));
}

function readPackage(folder: string): PythonSdk {
  const apis = pythonFiles(join(folder, 'api'));
  const models = pythonFiles(join(folder, 'models'));
  const configuration = join(folder, 'configuration.py');
  const stamp = [...apis, ...models, configuration]
    .map((file) => {
      logRead(file);
      const { mtimeMs, size } = statSync(file);
      return `${file} ${mtimeMs} ${size}`;
    })
    .join();
  const last = known.get(folder);
  if (last?.stamp === stamp) return last.sdk;
  const read = (file: string): string => readFileSync(file, 'utf8');
  const sources = {
    apis: apis.map(read),
    models: models.map(read),
    configuration: read(configuration),
  };
  if (sources.apis.some((code) => code.includes('\n    async def '))) {
    throw new Error(
      'its methods are asynchronous, and the preset is for the default library, urllib3',
    );
  }
  const sdk = readPythonSdk(sources);
  if (Object.keys(sdk.methods).length === 0) {
    throw new Error('it has no method as version 7.1 or later of the generator writes them');
  }
  known.set(folder, { stamp, sdk });
  return sdk;
}

/** `source` is the generator's output folder, or the package in it. */
export function readSource(name: string, { source, package: module = '' }: SdkOptions): PythonSdk {
  const place = `${name}.source`;
  if (source === undefined) throw invalidSdk(place, 'must name the folder of the generated SDK.');
  const inner = join(source, ...module.split('.'));
  const folder = [inner, source].find((each) => existsSync(join(each, 'configuration.py')));
  if (!folder)
    throw invalidSdk(
      place,
      `holds no generated SDK: ${join(inner, 'configuration.py')} is missing.`,
    );
  try {
    return readPackage(resolve(folder));
  } catch (error) {
    throw invalidSdk(place, `cannot be read from ${folder}: ${errorMessage(error)}.`);
  }
}

/** From `source`, or from a `package` that is a folder here. With neither, names are the default. */
export function readFunctions(name: string, options: SdkOptions): HeyFunctions | undefined {
  const { source, package: module = '' } = options;
  const folder = source ?? /^[./].*?(?=\/index(?:\.\w+)?$|$)/.exec(module)?.[0];
  if (folder === undefined) return undefined;
  const file = join(folder, 'sdk.gen.ts');
  if (existsSync(file)) return readHeyFunctions(readFileSync(file, 'utf8'));
  if (source === undefined) return undefined;
  throw invalidSdk(`${name}.source`, `holds no generated SDK: ${file} is missing.`);
}
