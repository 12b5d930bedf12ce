import { expect } from 'chai';
import { headersOf } from './helpers';
import { documentOf, object, samplesOf, takes, text } from './keys-support';

const URL = 'https://api.example.com/v1/rooms/attic/calls';
const optional = (name: string, place = 'query') => ({ name, in: place, schema: text });
const parameters = [
  { name: 'room', in: 'path', schema: text },
  optional('mode'),
  optional('api_key'),
  { ...optional('X-Region', 'header'), required: true },
];
const schema = object({ to: text, count: { type: 'integer' }, password: text, note: text }, 'to');

function sampleWith(extensions: object, body: object = takes(schema)) {
  return Object.values(
    samplesOf(
      documentOf({ '/rooms/{room}/calls': { post: { parameters, ...body, ...extensions } } }),
    ),
  )[0];
}

const written = (source: string, more = {}) => ({
  'x-codeSamples': [{ lang: 'Shell', source, ...more }],
});

describe("the author's own curl sample", () => {
  const command = `curl '${URL}?mode=loud&stray=1' -H 'X-Region: north' -d '{"to": "desk", "count": 2}'`;

  for (const [key, value] of Object.entries({
    ...written(command),
    'x-readme': { 'code-samples': [{ language: 'curl', code: command }] },
    'x-oaiMeta': { examples: [{ request: { python: 'pass', curl: command } }] },
  })) {
    it(`gives the path, the query, the headers and the body, from ${key}`, () => {
      const { url, body, request } = sampleWith({ [key]: value });
      expect(url).to.equal('/rooms/attic/calls?mode=loud');
      expect(headersOf(request)['x-region']).to.equal('north');
      expect(body).to.deep.equal({ to: 'desk', count: 2 });
    });
  }

  it('gives the fields and the file of a form', () => {
    const form = {
      'multipart/form-data': {
        schema: object({ to: text, note: text, file: { ...text, format: 'binary' } }),
      },
    };
    const { body } = sampleWith(written(`curl ${URL} -F to=desk -F file=@ring.mp3`), {
      requestBody: { content: form },
    });
    expect(body.map(({ name, value, fileName }) => [name, fileName ?? value])).to.deep.equal([
      ['to', 'desk'],
      ['file', 'ring.mp3'],
    ]);
  });

  it('gives no credential', () => {
    const source = `curl '${URL}?api_key=k-1234567890' -u me:hunter2hunter2 -d '{"to": "desk", "password": "s3cret", "note": "hunter2hunter2"}'`;
    const { request, body } = sampleWith(written(source));
    expect(JSON.stringify(request)).not.to.match(/k-123|hunter2|s3cret/);
    expect(body.to).to.equal('desk');
  });

  it('gives no placeholder', () => {
    for (const room of ['{room_id}', '$ROOM', ':room', 'ROOM_ID', '<room>']) {
      const { url, body } = sampleWith(
        written(`curl "${URL.replace('attic', room)}" -d '{"to": "YOUR_DESK", "count": 2}'`),
      );
      expect([url, body], room).to.deep.equal([
        '/rooms/example-room/calls',
        { to: 'example-to', count: 2 },
      ]);
    }
  });

  it('gets what is required, and yields to examples', () => {
    const sample = written(`curl ${URL} -d '{"count": 2, "note": "Hi"}'`);
    const noted = object({ ...schema.properties, note: { ...text, example: 'Own' } }, 'to');
    expect(sampleWith(sample, takes(noted)).body).to.deep.equal({
      count: 2,
      note: 'Own',
      to: 'example-to',
    });
    expect(sampleWith(sample, takes(schema, { example: { to: 'hall' } })).body).to.deep.equal({
      to: 'hall',
    });
  });

  it('is passed over when it is ours, for another call, or unreadable', () => {
    const { url, body } = sampleWith({});
    for (const extensions of [
      written(command, { 'x-generated-by': 'specsnip' }),
      written(command.replace('calls', 'bells')),
      written(`${command} -X PUT`),
      written(`curl '${URL}`),
      { 'x-codeSamples': 7, 'x-readme': null, 'x-oaiMeta': { examples: 'curl x' } },
    ]) {
      expect(sampleWith(extensions)).to.deep.include({ url, body });
    }
  });
});
