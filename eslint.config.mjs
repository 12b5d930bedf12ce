import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data moves one way: each folder under src/ imports only from those listed for it.
const LEAVES = ['base', 'options', 'vocabulary'];
const DESCRIPTION = [...LEAVES, 'source', 'request', 'schema', 'openapi'];
const READERS = [...DESCRIPTION, 'resources', 'values', 'builder', 'inputs'];
const MAY_IMPORT = {
  base: [],
  options: ['base'],
  vocabulary: ['base'],
  source: ['base'],
  request: LEAVES,
  code: [],
  schema: ['base'],
  values: [...LEAVES, 'schema'],
  openapi: [...DESCRIPTION, 'inputs'],
  resources: DESCRIPTION,
  builder: READERS,
  doctor: READERS,
  inputs: [...LEAVES, 'source', 'request'],
  codegen: [...LEAVES, 'request', 'schema', 'values', 'inputs'],
  workflow: READERS,
  clients: [...LEAVES, 'request', 'code', 'workflow'],
  api: [...READERS, 'workflow', 'codegen', 'clients'],
  outputs: [...READERS, 'workflow', 'clients', 'api'],
  compat: [...READERS, 'workflow', 'codegen', 'clients', 'api'],
  verify: [...READERS, 'workflow', 'clients', 'api'],
  web: [...READERS, 'workflow', 'clients', 'api', 'outputs'],
  cli: [...READERS, 'workflow', 'doctor', 'clients', 'api', 'outputs', 'compat', 'verify'],
};

function importRule(folder, { mayUseNode }) {
  const barred = Object.keys(MAY_IMPORT).filter(
    (other) => other !== folder && !MAY_IMPORT[folder].includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})(/|$)`,
      message: `${folder}/ may import only from: ${MAY_IMPORT[folder].join(', ') || 'itself'}.`,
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
