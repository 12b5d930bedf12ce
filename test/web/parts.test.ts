import { expect } from 'chai';
import fc from 'fast-check';
import type { HarEntry } from '../../src/inputs/har';
import { farxFile } from '../../src/web/export/farx-file';
import { fileFinder } from '../../src/web/input/folder';
import { search } from '../../src/web/list/search';
import { formatsOf, indentXml } from '../../src/web/traffic/body-formats';
import { contentOf } from '../../src/web/traffic/message';
import { ticksOf } from '../../src/web/traffic/time-axis';
import { timingOf } from '../../src/web/traffic/timing';

const entry = (fields: object) => fields as HarEntry;

describe("the page's parts", () => {
  it('searches by word, phrase, field and exclusion', () => {
    const items = [
      { text: 'get https://a.example/pets list pets', fields: { method: 'get' } },
      { text: 'post https://b.example/pets pets list', fields: { method: 'post' } },
    ];
    const found = (query: string) => search(items, query).map(({ fields }) => fields.method);
    expect(found('LIST pets')).to.deep.equal(['get', 'post']);
    expect(found('"list pets"')).to.deep.equal(['get']);
    expect(found('-method:get')).to.deep.equal(['post']);
    expect(found('https://b.example')).to.deep.equal(['post']);
    expect(found('method: -')).to.deep.equal(['get', 'post']);
    expect(found('constructor:x')).to.deep.equal([]);
  });

  it("finds a body's file by the end of its path, and never guesses between two", () => {
    const files = ['run/bodies/1/out', 'run/bodies/2/out', 'run/old/1/out'].map((path) => ({
      path,
      file: new Blob(),
    }));
    const find = fileFinder(files, 'D:\\logs\\bodies\\');
    expect(find('1\\out')).to.equal(files[0].file);
    expect(find('./2/out')).to.equal(files[1].file);
    expect(find('3/out')).to.equal(undefined);
    expect(fileFinder(files)('1/out')).to.equal(undefined);
  });

  it("offers the formats that suit a body's content, whatever its label", () => {
    const formats = (text: string, mimeType: string, encoding?: string) =>
      formatsOf(
        contentOf(entry({ response: { content: { text, mimeType, encoding } } }), 'response'),
      );
    expect(formats(' [1]', 'text/plain')).to.deep.equal(['JSON', 'Raw', 'Hex']);
    expect(formats('<!DOCTYPE html>', '')).to.deep.equal(['HTML', 'Raw', 'Hex']);
    expect(formats('<svg/>', 'image/svg+xml')).to.deep.equal(['Image', 'XML', 'Raw', 'Hex']);
    expect(formats(btoa('\xff\xd8\xff'), 'text/plain', 'base64')).to.deep.equal([
      'Image',
      'Hex',
      'Raw',
    ]);
  });

  it('decodes a body in its charset', () => {
    const content = {
      text: btoa('caf\xe9'),
      encoding: 'base64',
      mimeType: 'text/plain; charset=latin1',
    };
    expect(contentOf(entry({ response: { content } }), 'response').text).to.equal('café');
  });

  it('indents XML, and changes only the white space of broken markup', () => {
    expect(indentXml('<a b=">"><c/><d><![CDATA[<e>]]></d></a>')).to.equal(
      '<a b=">">\n  <c/>\n  <d><![CDATA[<e>]]></d>\n</a>',
    );
    const unit = fc.constantFrom('<', '>', '</', '/>', 'a', ' ', '"', '<!--', '-->', '<![CDATA[');
    const property = fc.property(fc.string({ unit }), (text) => {
      expect(indentXml(text).replace(/\s/g, '')).to.equal(text.replace(/\s/g, ''));
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  it('counts TLS once, and takes -1 for a time that is not known', () => {
    const timings = { blocked: -1, dns: 2, connect: 10, ssl: 6, send: 1, wait: 30, receive: 5 };
    expect(timingOf(entry({ timings }))).to.deep.include({
      phases: [0, 12, 1, 30, 5, 0],
      total: 48,
    });
    expect(timingOf(entry({ time: -1 })).total).to.equal(undefined);
  });

  it('marks the axis at round times, counted from the first request', () => {
    const whole = { start: 5000, length: 60_000 };
    const labels = (view: typeof whole) => ticksOf(view, whole, 4).map(({ label }) => label);
    expect(labels(whole)).to.deep.equal(['0 s', '20 s', '40 s']);
    expect(labels({ start: 8010, length: 150 })).to.deep.equal(['3.05 s', '3.10 s', '3.15 s']);
  });

  it('writes a rule whose headers fit the decoded body, and skips an entry with no response', () => {
    const request = { method: 'get', url: 'https://example.com/é?a=1&b="#top' };
    const headers = [
      { name: 'Content-Encoding', value: 'gzip' },
      { name: 'Content-Length', value: '99' },
      { name: 'Set-Cookie', value: 'a=1\nb=2' },
    ];
    const response = { status: 200, statusText: 'OK', headers, content: { text: 'é' } };
    const skipped = [];
    const entries = [entry({ request, response }), entry({ request })];
    const sources = entries.map((each, id) => ({ id, entry: each, recorded: each }));
    const xml = farxFile(sources, ({ message }) => skipped.push(message));
    expect(xml).to.include('Match="METHOD:GET EXACT:https://example.com/%C3%A9?a=1&#38;b=&#34;"');
    expect(atob(/Headers="(.*?)"/.exec(xml)[1])).to.equal(
      'HTTP/1.1 200 OK\r\nSet-Cookie: a=1\r\nSet-Cookie: b=2\r\nContent-Length: 2\r\n\r\n',
    );
    expect(skipped).to.deep.equal(['Entry 2 has no HTTP response to replay.']);
  });
});
