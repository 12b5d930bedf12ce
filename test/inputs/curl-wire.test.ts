// The real curl is the judge: a command and our snippet for it must send the same requests.
import { expect } from 'chai';
import { getInputSnippets, listTargets, loadInput } from '../../src';
import { resolveTarget } from '../../src/clients/registry';
import { renderPrepared } from '../../src/clients/render';
import { prepare } from '../../src/request/prepare';
import { mapText } from '../../src/request/text';
import { FILES } from '../wire/case';
import { WIRE_CASES } from '../wire/cases';
import { COMMANDS } from './curl-commands';
import { essence, read, useSandbox } from './support';

const sent = (arrivals) => arrivals.map((arrival) => essence(arrival));

describe('curl commands on the wire', () => {
  const sandbox = useSandbox({ 'data.json': '{\n  "a": [1]\n}\n' });

  for (const [name, written] of Object.entries(COMMANDS)) {
    it(name, async () => {
      const command = `${written}\n`
        .replace(/\bURL\b/g, sandbox.origin)
        .replaceAll('AUTHORITY', sandbox.env.HOST);
      const meant = sent(await sandbox.bash(command));
      expect(meant).to.not.be.empty;
      expect(sent(await sandbox.replay(command))).to.deep.equal(meant);
      expect((await read(command)).warnings).to.deep.equal([]);
    });
  }

  it('puts a variable into a body as it is, as the shell does', async () => {
    const command = `curl ${sandbox.origin} -d "a=$A"; curl ${sandbox.origin} --json '["'"$J"'"]'\n`;
    const setup = String.raw`export A='x%20y&b=2' J='a\nb'`;
    const { snippets } = await read(command);
    const meant = sent(await sandbox.bash(`${setup}\n${command}`));
    expect(sent(await sandbox.bash([setup, ...snippets].join('\n')))).to.deep.equal(meant);
  });

  it('keeps $TOKEN a variable in every language', async () => {
    const input = await loadInput(`curl ${sandbox.origin}/a -H "Authorization: Bearer $API_TOKEN"`);
    const [{ snippets }] = getInputSnippets(input, 'all');
    expect(snippets).to.have.length(listTargets().length);
    const isShell = ({ id }) => /^(?:shell|http|javascript)_/.test(id);
    for (const snippet of snippets) {
      expect(snippet.content, snippet.id).to.include('API_TOKEN');
      if (!isShell(snippet))
        expect(snippet.content, snippet.id).to.not.include('Bearer $API_TOKEN');
    }
    const { content } = snippets.find(({ id }) => id === 'node_fetch');
    const [arrival] = await sandbox.arrivalsOf([process.execPath, sandbox.save('a.mjs', content)]);
    expect(essence(arrival).headers.authorization).to.equal(`Bearer ${sandbox.env.API_TOKEN}`);
  });
});

describe('our own curl snippets, read back', () => {
  const sandbox = useSandbox(FILES);
  // These need a server of their own.
  const cases = WIRE_CASES.filter(
    ({ tls, ipv6, obstacle, only }) => !tls && !ipv6 && !obstacle && !only,
  );
  const dialects = listTargets().filter(
    ({ id }) => id.endsWith('_curl') && /^(?:shell|cmd)_/.test(id),
  );

  for (const { name, request, options = {} } of cases) {
    it(name, async () => {
      const baseUrl = mapText(request.baseUrl, sandbox.localised);
      const prepared = prepare({ ...request, baseUrl });
      const printed = (id, extra = {}) =>
        renderPrepared(prepared, resolveTarget(id), { ...options, ...extra });
      // The server does not redirect, so a second call has nowhere to go.
      const ending = request.followRedirects ? '\ntrue' : '';
      const meant = sent(await sandbox.bash(printed('shell_curl').content + ending));
      expect(meant).to.not.be.empty;
      for (const { id, fileName } of dialects) {
        const { content, warnings } = printed(id);
        // The client has said that it cannot send this request.
        if (id !== 'shell_curl' && warnings.length > 0) continue;
        expect(sent(await sandbox.replay(sandbox.save(fileName, content))), content).to.deep.equal(
          meant,
        );
      }
      const short = printed('shell_curl', {
        oneline: true,
        quote: 'double',
        clientOptions: { short: true },
      });
      expect(sent(await sandbox.replay(`${short.content}\n`)), short.content).to.deep.equal(meant);
    });
  }
});
