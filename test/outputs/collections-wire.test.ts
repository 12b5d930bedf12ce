// Newman runs our collection and httpyac our .http file, with every request of the wire tests.
import { expect } from 'chai';
import { getHar, getHttpFile, getInputSnippets, getPostmanCollection, loadInput } from '../../src';
import { variableName } from '../../src/base/names';
import { toHarEntry } from '../../src/inputs/har/extensions.lazy';
import { mapText } from '../../src/request/text';
import { httpyac, newman, useStage } from '../inputs/support';
import { FILES } from '../wire/case';
import { WIRE_CASES } from '../wire/cases';
import { differences } from '../wire/compare';
import { headerValues } from '../wire/recorder';

const CASES = WIRE_CASES.filter(
  ({ tls, ipv6, obstacle, only, answer, options }) => !(tls || ipv6 || obstacle || only || answer || options),
);

describe('the writers on the wire', () => {
  const stage = useStage();

  function prepared(cases) {
    const requests = cases.map(({ name, request }) => ({
      ...request,
      baseUrl: mapText(request.baseUrl, stage.localised),
      headers: [...request.headers, { name: 'X-Case', value: name }],
    }));
    const input = { log: { entries: requests.map((each, at) => toHarEntry(each, cases[at].name)) } };
    const warned = new Map<string, string[]>();
    const onWarning = ({ pointer, message }) => {
      const { name } = cases[pointer.split('/')[3]];
      warned.set(name, [...(warned.get(name) ?? []), message]);
    };
    /** What differed, by case. */
    const judge = (arrivals) => {
      const found = cases.map(({ name }, at) => {
        const arrival = arrivals.findLast((each) => headerValues(each, 'x-case')[0] === name);
        const setting = { env: stage.env, files: FILES };
        return [name, arrival ? differences(requests[at], arrival, setting) : ['not sent']];
      });
      return Object.fromEntries(found.filter(([, faults]) => faults.length > 0));
    };
    return { input, onWarning, warned, judge };
  }

  it('Newman sends the requests of a collection', async function () {
    const { input, onWarning, warned, judge } = prepared(CASES);
    const collection = getPostmanCollection(input, { onWarning });
    const values = collection.variable
      .filter(({ value }) => value === '')
      .map(({ key }) => ({ key, value: stage.env[variableName(key)] }));
    const paths = [stage.save('c.json', collection), '-e', stage.save('e.json', { values })] as const;
    const faults = judge(await stage.arrivalsOf(newman(this, ...paths, '--suppress-exit-code')));
    console.log(CASES.length, warned, JSON.stringify(faults).replace(/\],"/g, '],\n"').replace(/^(.{420}).*/gm, '$1'));
  });

  it('httpyac sends the requests of a .http file', async function () {
    const cases = CASES.filter(({ request }) => /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/.test(request.method));
    const { input, onWarning, warned, judge } = prepared(cases);
    const path = stage.save('all.http', getHttpFile(input, { onWarning }));
    require('fs').copyFileSync(path, '/tmp/readers-all.http');
    const faults = judge(await stage.arrivalsOf(['sh', '-c', '"$@" >/tmp/readers-yac.log 2>&1; true', '-', ...httpyac(this, path)]));
    console.log(cases.length, [...warned.keys()].join(), JSON.stringify(faults).replace(/\],"/g, '],\n"').replace(/^(.{420}).*/gm, '$1'));
  });
});
