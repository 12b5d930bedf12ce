import { expect } from 'chai';
import { getSnippets, loadDocument } from '../../src';
import { run } from '../support/toolchain';
import { record, sample } from './support';

const string = { type: 'string' };
const properties = { id: string, email: string, created_at: string, code: { pattern: '^\\w{9}$' } };
const schema = record(properties);

describe('seeded values', () => {
  it('are the same on every call, with no seed too', () => {
    for (const seed of [undefined, 0, 'release']) {
      const first = sample(schema, {}, { seed }).text;
      sample(record({ last_name: string }), {}, { seed: 99, locale: 'fr' });
      expect(sample(schema, {}, { seed }).text).to.equal(first);
    }
  });

  it('differ from seed to seed', () => {
    const texts = [undefined, 0, 1, 'a'].map((seed) => sample(schema, {}, { seed }).text);
    expect(new Set(texts).size).to.equal(4);
  });

  it('are the same for the seeds 7 and "7", as a command line gives only text', () => {
    expect(sample(schema, {}, { seed: '7' }).text).to.equal(sample(schema, {}, { seed: 7 }).text);
  });

  it('stay when a property is added before them', () => {
    const { value } = sample(record({ first_name: string, token: string, ...properties }));
    expect(value).to.deep.include(sample(schema).value);
  });

  it('stay when other operations are removed', async () => {
    const doc = await loadDocument('specs/petshop.yaml');
    const all = getSnippets(doc, ['shell_curl'], { optional: 'all' });
    for (const [path, item] of Object.entries(doc.paths)) {
      const alone = getSnippets({ ...doc, paths: { [path]: item } }, ['shell_curl'], {
        optional: 'all',
      });
      expect(alone).to.deep.equal(all.filter((each) => each.path === path));
    }
  });

  it('are the same in the built package, in another time zone and language', async () => {
    const spec = { 'x-snippet-value': { faker: 'date.past' } };
    const wide = record({ ...properties, company: string, seen: spec });
    const content = { 'application/json': { schema: wide } };
    const doc = { openapi: '3.1.0', paths: { '/lamps': { post: { requestBody: { content } } } } };
    const program = `console.log(require('./dist').getEndpointRequests(${JSON.stringify(doc)}, '/lamps', 'post')[0].postData.text)`;
    const env = { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' };
    const { stdout, stderr } = await run([process.execPath, '-e', program], { env });
    expect(stdout.trim(), stderr).to.equal(sample(wide).text);
  });
});
