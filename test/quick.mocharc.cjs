// npm run test:quick: the tests that need no build and no toolchain, and take a minute together.
const FILES = {
  api: 'names snippets',
  clients: 'engine responses',
  code: '*',
  codegen: 'errors parameter-spec',
  compat: 'httpsnippet openapi-snippet',
  har: 'from-har mask secrets',
  inputs: 'curl-text masked-variables odd-lines script-variables',
  load: 'encoding plain-data references saved-files yaml-writer',
  openapi: '*',
  options: '*',
  outputs: 'annotate-* hidden markers prune',
  package: 'imports',
  request: '*',
  resources: '*',
  values: '*',
  verify: 'login own responses runner safety search styles',
  wire: 'golden',
  workflow: 'build outputs',
};

module.exports = {
  ...require('../.mocharc.json'),
  reporter: 'dot',
  spec: Object.entries(FILES).flatMap(([folder, names]) =>
    names.split(' ').map((name) => `test/${folder}/${name}.test.ts`),
  ),
  ignore: ['test/openapi/overlays.test.ts', 'test/values/determinism.test.ts'],
};
