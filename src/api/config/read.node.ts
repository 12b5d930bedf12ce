import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { SpecsnipError, type Warn } from '../../base/diagnostics';
import { joinPointer } from '../../base/pointer';
import { asTexts } from '../../base/read';
import { describePosition } from '../../openapi/load/locate';
import { readRoot } from '../../openapi/load/sources.node';
import { type Check, conform, splitNames } from '../../options/check';
import { CONFIG_TYPE } from '../../options/table';
import { readEnvironment } from './environment.node';
import type { Config } from './types';

const CONFIG_NAMES = ['specsnip.config.yaml', 'specsnip.config.yml', 'specsnip.config.json'];

export function findConfigFile(): string | undefined {
  const found = CONFIG_NAMES.filter((name) => existsSync(name));
  if (found.length < 2) return found[0];
  const message = `There are both ${found.join(' and ')}. Choose one with --config.`;
  throw new SpecsnipError('invalid-option', message);
}

/** Throws for all that is wrong with it at once, with a line for each problem. */
export function checkedConfig(
  given: unknown,
  placeOf: (pointer: string) => string,
  resolvePath?: Check['resolvePath'],
): Config {
  const problems: string[] = [];
  const config = conform(given, CONFIG_TYPE, [], {
    isTyped: true,
    resolvePath,
    onProblem: (path, message) => problems.push(`${placeOf(joinPointer(path))}: ${message}`),
  }) as Config;
  if (problems.length > 0) throw new SpecsnipError('invalid-option', problems.join('\n'));
  for (const each of [config, ...(config.outputs ?? [])]) {
    each.input &&= asTexts(each.input);
    each.embed &&= asTexts(each.embed);
    each.targets &&= splitNames(each.targets);
  }
  return config;
}

/** Its `environment` may still be a path. */
export async function readConfigFile(path: string, onWarning?: Warn): Promise<Config> {
  const { source, data } = await readRoot(path, { encodingAdvice: 'Save it as UTF-8.', onWarning });
  const beside = (each: string): string =>
    isAbsolute(each) || /^(?:-$|\w+:\/\/)/.test(each) ? each : join(dirname(path), each);
  const config = checkedConfig(data ?? {}, (pointer) => describePosition(source, pointer), beside);
  // A `package` is printed as it is written, so the folder that it names becomes the `source`.
  for (const { sdks = {} } of [config, ...(config.outputs ?? [])]) {
    for (const sdk of Object.values(sdks)) {
      if (sdk?.preset !== 'hey-api' || sdk.source !== undefined || !sdk.package?.startsWith('.'))
        continue;
      const folder = beside(sdk.package.replace(/\/index(?:\.\w+)?$/, ''));
      if (existsSync(join(folder, 'sdk.gen.ts'))) Object.assign(sdk, { source: folder });
    }
  }
  return config;
}

export async function loadConfig(path = findConfigFile()): Promise<Config> {
  const config = path === undefined ? {} : await readConfigFile(path);
  if (typeof config.environment === 'string') {
    config.environment = await readEnvironment(config.environment, config);
  }
  return config;
}
