import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { headerValues } from '../wire/recorder';
import { essence, useSandbox } from './support';

const FOLDER = join(__dirname, '../cases/import');

const SAVED_AS = {
  'as it is': (text) => Buffer.from(text),
  'with a BOM and CRLF': (text) => Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`),
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};

describe('the import cases', () => {
  const sandbox = useSandbox();

  for (const file of readdirSync(FOLDER)) {
    const { name, text, expect: wanted } = JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));

    it(file.replace('.json', ''), async () => {
      // Postman keeps a host as a list of its labels.
      const joined = text.replace(/"api",\s*"example",\s*"com"/, '"api.example.com"');
      const local = sandbox.localised(joined);
      const meant = essence({
        method: wanted.method,
        target: wanted.url,
        headers: Object.entries(wanted.headers),
        body: Buffer.from(wanted.body ?? ''),
        hasClientCertificate: false,
      });
      const sources = [
        sandbox.save(name, local),
        ...Object.values(SAVED_AS).map((save) => save(local)),
      ];
      for (const source of sources) {
        const arrivals = await sandbox.replay(source);
        expect(arrivals).to.have.length(1);
        const unasked = 'accept' in wanted.headers ? /^user-agent$/ : /^(?:user-agent|accept)$/;
        expect(essence(arrivals[0], unasked)).to.deep.equal(meant);
        for (const absent of wanted.absentHeaders ?? []) {
          expect(headerValues(arrivals[0], absent), absent).to.deep.equal([]);
        }
      }
    });
  }
});
