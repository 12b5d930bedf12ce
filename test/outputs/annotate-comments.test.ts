import { expect } from 'chai';
import { annotateText } from '../../src/outputs';
import { api, HAND_WRITTEN, parse, removed, yamlApi } from './support';

const YAML_PATHS = {
  'an alias': '\n  x-b: &b\n    summary: A\n  /a:\n    get: *b\n  /b: *b\n',
  'an empty item': '\n  /a:\n    get:\n      tags:\n      - a\n      -\n    put:\n',
  'an empty list': '\n  /a:\n    get:\n      x-codeSamples: []\n    put:\n      x-codeSamples:\n',
  'a sample': '\n  /a:\n    get:\n      x-codeSamples:\n      - lang: Go\n        source: a\n',
  brackets: '\n  /a: {\n      get: {\n      },\n      put: {x-codeSamples: [\n      ]}}\n',
};

const JSON_TEXT = JSON.stringify(
  api({
    '/a': { get: {}, put: { 'x-codeSamples': [] }, post: { 'x-codeSamples': [HAND_WRITTEN] } },
  }),
  null,
  2,
);

const insert = (text: string, at: number, piece: string) =>
  text.slice(0, at) + piece + text.slice(at);
const offsets = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(({ index }) => index).filter((at) => at > text.indexOf('paths'));

describe("an author's comment", () => {
  for (const [name, paths] of Object.entries(YAML_PATHS)) {
    it(`is where it was after --write and --remove, anywhere around ${name}`, async () => {
      const clean = yamlApi(paths);
      const wanted = parse(annotateText(clean, 'shell'));
      for (const at of offsets(clean, /\n/g)) {
        for (const comment of [
          ' # c',
          '\n# c',
          '\n    # c',
          '\n      # c',
          `\n${' '.repeat(14)}# c`,
        ]) {
          const text = insert(clean, at, comment);
          const annotated = annotateText(text, 'shell');
          expect(parse(annotated), text).to.deep.equal(wanted);
          expect(await removed(annotated)).to.equal(text);
        }
      }
    });
  }

  it('is where it was after --write and --remove, anywhere in JSON', async () => {
    for (const at of offsets(JSON_TEXT, /\n|(?<=[[{])[\]}]/g)) {
      for (const comment of ['/* c */', ' // c\n']) {
        const text = insert(JSON_TEXT, at, comment);
        expect(await removed(annotateText(text, 'shell'))).to.equal(text);
      }
    }
  });

  it('outlives the samples beside which it was written', async () => {
    const yaml = annotateText(yamlApi('\n  /a:\n    get:\n      summary: A\n'), 'shell');
    const inYaml = await removed(yaml.replace(/ *- lang/, '        # mine\n$&'));
    expect(inYaml).to.include('summary: A\n      # mine\n');
    const json = annotateText(JSON.stringify(api({ '/a': { get: { summary: 'A' } } })), 'shell');
    expect(await removed(json.replace('"summary"', '/* mine */$&'))).to.include(
      '{/* mine */"summary"',
    );
  });
});
