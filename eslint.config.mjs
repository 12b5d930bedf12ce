import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data moves one way: each folder under src/ imports only from the folders and files listed for it.
const inside = (folder, ...names) => names.map((name) => `${folder}/${name}`);
const LEAVES = ['base', 'options', 'vocabulary'];
const DESCRIPTION = [...LEAVES, 'source', 'request', 'schema', 'openapi'];
const READERS = [...DESCRIPTION, 'resources', 'values', 'builder', 'inputs'];
const WORKFLOW_MODEL = inside('workflow', 'model', 'flow', 'values', 'page-parameter');
// Which clients there are, and what they need. Not how one of them prints.
const CLIENT_LIST = inside('clients', 'registry', 'types');
const MAY_IMPORT = {
  base: [],
  options: ['base'],
  vocabulary: ['base'],
  source: ['base'],
  request: ['base'],
  code: [],
  schema: ['base'],
  values: ['base', 'vocabulary', 'schema'],
  openapi: [
    ...['base', 'options', 'source', 'schema', 'request/item'],
    ...inside('inputs', 'formats', 'other-tools', 'types'),
  ],
  resources: ['base', 'vocabulary', 'schema', 'openapi'],
  builder: READERS,
  doctor: READERS,
  inputs: [...LEAVES, 'source', 'request'],
  codegen: [...LEAVES, 'request', 'schema', 'values', 'inputs'],
  workflow: [...DESCRIPTION, 'resources', 'values', 'builder'],
  clients: [...LEAVES, 'request', 'code', ...WORKFLOW_MODEL],
  api: [...READERS, 'workflow', 'codegen', 'clients'],
  outputs: [...READERS, 'workflow', 'api', ...CLIENT_LIST],
  compat: [...READERS, 'codegen', 'clients', 'api'],
  verify: [
    ...[...READERS, 'workflow', 'api', ...CLIENT_LIST],
    ...inside('clients', 'no-sample', 'program/render', 'sdk/types', 'shared'),
  ],
  web: [
    ...[...READERS, 'workflow', 'api', 'outputs', ...CLIENT_LIST],
    ...inside('clients', 'built-in', 'shared'),
  ],
  cli: [...READERS, 'workflow', 'doctor', 'clients', 'api', 'outputs', 'compat', 'verify'],
};

function importRule(folder, { mayUseNode }) {
  const allowed = MAY_IMPORT[folder];
  const oneOf = (paths) => `(${paths.join('|')})(/|$)`;
  const patterns = [
    {
      regex: `^(\\.\\./)+(?!${oneOf([folder, ...allowed])})${oneOf(Object.keys(MAY_IMPORT))}`,
      message: `${folder}/ may import only from: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (!mayUseNode) {
    patterns.push({ regex: '^node:', message: 'Only cli/ and *.node.ts files may use Node.' });
  }
  return { 'no-restricted-imports': ['error', { patterns }] };
}

export default tseslint.config(
  { ignores: ['dist/', '.cache/', 'test/golden/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.mocha } },
    rules: {
      eqeqeq: ['error', 'smart'],
      // Escapers and sanitisers match control characters on purpose.
      'no-control-regex': 'off',
      // A late require is how heavy packages stay unloaded behind a synchronous API.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['test/**'],
    // Chai's assertions are property reads.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  Object.keys(MAY_IMPORT).flatMap((folder) => [
    { files: [`src/${folder}/**`], rules: importRule(folder, { mayUseNode: folder === 'cli' }) },
    { files: [`src/${folder}/**/*.node.ts`], rules: importRule(folder, { mayUseNode: true }) },
  ]),
);
