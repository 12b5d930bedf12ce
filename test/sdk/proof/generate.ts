// Makes the real SDK of a description with each preset's generator, in a folder of its own.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { valueAt } from '../../../src/base/pointer';
import { run, TOOLS } from '../../support/toolchain';

export const NODE_MODULES = join(TOOLS, 'sdk-typescript/node_modules');
export const PYTHON = join(TOOLS, 'sdk-python/bin/python');
const JAR = join(TOOLS, 'openapi-generator/openapi-generator-cli.jar');
const GO_MODULE = join(TOOLS, 'sdk-go');

export async function mustRun(command: string[], cwd: string, env = {}) {
  const { exitCode, stdout, stderr } = await run(command, { cwd, env, timeout: 1_800_000 });
  if (exitCode !== 0) throw new Error(`${command.join(' ')}: ${(stderr || stdout).slice(-2000)}`);
  return stdout;
}

function nodeTool(name: string, ...args: string[]) {
  return [process.execPath, join(NODE_MODULES, '.bin', name), ...args];
}

function nodeProject(folder: string) {
  symlinkSync(NODE_MODULES, join(folder, 'node_modules'));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
}

interface Generator {
  readonly tool: string;
  /** It cannot read Swagger 2, so its users convert that first. */
  readonly needsVersion3?: boolean;
  /** The preset's entry under `sdks`, for a sample in the folder. */
  readonly settings: (folder: string) => object;
  readonly generate: (folder: string) => Promise<unknown>;
}

export const GENERATORS: Record<string, Generator> = {
  'hey-api': {
    tool: NODE_MODULES,
    settings: (folder) => ({ package: './sdk', source: join(folder, 'sdk') }),
    generate(folder) {
      nodeProject(folder);
      return mustRun(nodeTool('openapi-ts', '-i', './api.json', '-o', 'sdk'), folder);
    },
  },
  'openapi-fetch': {
    tool: NODE_MODULES,
    needsVersion3: true,
    settings: () => ({ package: './types' }),
    generate(folder) {
      nodeProject(folder);
      return mustRun(nodeTool('openapi-typescript', 'api.json', '-o', 'types.d.ts'), folder);
    },
  },
  'openapi-generator-python': {
    tool: JAR,
    settings: (folder) => ({ package: 'acme', source: folder }),
    generate(folder) {
      const java = ['java', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-jar', JAR];
      const args = ['generate', '-i', 'api.json', '-g', 'python', '-o', '.'];
      const noDocs = 'apiDocs=false,apiTests=false,modelDocs=false,modelTests=false';
      const options = ['--package-name', 'acme', '--global-property', noDocs];
      return mustRun([...java, ...args, ...options, '--skip-validate-spec'], folder);
    },
  },
  'oapi-codegen': {
    tool: join(GO_MODULE, 'oapi-codegen'),
    needsVersion3: true,
    settings: () => ({ package: 'example.com/acme/sdk' }),
    generate(folder) {
      for (const file of ['go.mod', 'go.sum']) cpSync(join(GO_MODULE, file), join(folder, file));
      mkdirSync(join(folder, 'sdk'));
      const args = ['-generate', 'types,client', '-package', 'sdk', '-o', 'sdk/sdk.go'];
      return mustRun([this.tool, ...args, 'api.json'], folder);
    },
  },
};

export async function generateSdk(preset: string, doc: object, folder: string) {
  const generator = GENERATORS[preset];
  mkdirSync(folder, { recursive: true });
  // oapi-codegen refuses a reference into a schema's properties.
  const inlined = (_, node) =>
    preset === 'oapi-codegen' && node?.$ref?.includes?.('/properties/')
      ? valueAt(doc, node.$ref.slice(1))
      : node;
  writeFileSync(join(folder, 'api.json'), JSON.stringify(doc, inlined));
  if (generator.needsVersion3 && 'swagger' in doc) {
    await mustRun(nodeTool('swagger2openapi', 'api.json', '-o', 'api.json'), folder);
  }
  await generator.generate(folder);
}
