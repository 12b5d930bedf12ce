// Newman runs our collection and httpyac our .http file, with every request of the wire tests.
import { expect } from 'chai';
import { getHar, getHttpFile, getInputSnippets, getPostmanCollection, loadInput } from '../../src';
import { variableName } from '../../src/base/names';
import { toHarEntry } from '../../src/inputs/har/to-entry';
import { mapText } from '../../src/request/text';
import { httpyac, newman, useSandbox } from '../inputs/support';
import { FILES } from '../wire/case';
import { WIRE_CASES } from '../wire/cases';
import { differences } from '../wire/compare';
import { headerValues } from '../wire/recorder';

// Node, in which both runners run, refuses a header that is not Latin-1.
const CASES = WIRE_CASES.filter(
  ({ tls, ipv6, obstacle, only, answer, options }) =>
    !(tls || ipv6 || obstacle || only || answer || options),
).filter(({ name }) => name !== 'header-non-ascii');

// A runner puts a variable's value in as it is, so these need no encoding.
const PLAIN_VALUES = { API_KEY: 'secret-key', PHRASE: 'hello', FOLDER: 'docs' };
const RUNNER_HEADERS = /^(?:postman-token|cache-control)$/;

describe('the writers on the wire', () => {
  const sandbox = useSandbox();
  const env = () => ({ ...sandbox.env, ...PLAIN_VALUES });

  function prepared(cases) {
    const requests = cases.map(({ name, request }) => ({
      ...request,
      baseUrl: mapText(request.baseUrl, sandbox.localised),
      headers: [...request.headers, { name: 'X-Case', value: name }],
    }));
    const input = {
      log: { entries: requests.map((each, at) => toHarEntry(each, cases[at].name)) },
    };
    const warned = new Map<string, string[]>();
    const onWarning = ({ pointer, message }) => {
      const { name } = cases[pointer.split('/')[3]];
      warned.set(name, [...(warned.get(name) ?? []), message]);
    };
    /** What differed, by case. */
    const judge = (arrivals) => {
      const found = cases.map(({ name }, at) => {
        const arrival = arrivals.findLast((each) => headerValues(each, 'x-case')[0] === name);
        const setting = { env: env(), files: FILES };
        return [
          name,
          arrival
            ? differences(requests[at], arrival, setting).filter(
                ({ header }) => !RUNNER_HEADERS.test(header),
              )
            : ['not sent'],
        ];
      });
      return Object.fromEntries(found.filter(([, faults]) => faults.length > 0));
    };
    return { input, onWarning, warned, judge };
  }

  it('Newman sends the requests of a collection', async function () {
    const { input, onWarning, warned, judge } = prepared(CASES);
    const collection = getPostmanCollection(input, { onWarning, maskCredentials: false });
    const values = collection.variable
      .filter(({ value }) => value === '')
      .map(({ key }) => ({ key, value: env()[variableName(key)] }));
    const paths = [
      sandbox.save('c.json', collection),
      '-e',
      sandbox.save('e.json', { values }),
    ] as const;
    const faults = judge(await sandbox.arrivalsOf(newman(this, ...paths)));
    expect(Object.keys(faults), JSON.stringify(faults).slice(0, 3000)).to.deep.equal([
      ...warned.keys(),
    ]);
    expect([...warned.keys()]).to.deep.equal(['multipart-part-headers', 'multipart-related']);
  });

  it('httpyac sends the requests of a .http file', async function () {
    // httpyac knows only a list of methods, and takes the dot segments out of a path.
    const cases = CASES.filter(
      ({ name, request }) =>
        /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/.test(request.method) &&
        name !== 'path-dot-segments',
    );
    const { input, onWarning, warned, judge } = prepared(cases);
    const path = sandbox.save(
      'all.http',
      getHttpFile(input, { onWarning, maskCredentials: false }),
    );
    const faults = judge(await sandbox.arrivalsOf(httpyac(this, path), PLAIN_VALUES));
    const isAdmitted = (name) =>
      warned.get(name)?.some((message) => /a blank was put|without a CR|Digest/.test(message));
    expect(
      Object.keys(faults).filter((name) => !isAdmitted(name)),
      JSON.stringify(faults).slice(0, 3000),
    ).to.deep.equal([]);
  });

  const writers = { HAR: getHar, collection: getPostmanCollection, '.http file': getHttpFile };
  for (const [format, write] of Object.entries(writers)) {
    it(`reads its own ${format} back`, async () => {
      const { input, onWarning, warned, judge } = prepared(CASES);
      const written = await loadInput(write(input, { onWarning, maskCredentials: false }));
      const script = getInputSnippets(written, 'shell_curl', {
        maskCredentials: false,
        environment: { account: env().ACCOUNT, folder: 'docs', phrase: 'hello' },
      }).map(({ snippets }) => snippets[0].content);
      const faults = judge(
        await sandbox.arrivalsOf(['bash', sandbox.save('all.sh', script.join('\n'))], PLAIN_VALUES),
      );
      const isAdmitted = (name) =>
        warned.get(name)?.some((message) => /a blank was put|uploads files/.test(message));
      expect(
        Object.keys(faults).filter((name) => !isAdmitted(name)),
        JSON.stringify(faults).slice(0, 3000),
      ).to.deep.equal([]);
    });
  }
});
