import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { api } from '../outputs/support';
import { run, skipForMissing, versionOf } from '../support/toolchain';
import { CLI, manyOperations, project, succeeded } from './support';

const ON_TERMINAL = 'import pty, sys; pty.spawn(sys.argv[1:])';
// Moves the clock on, so that a short run counts as a long one.
const FAST_CLOCK = 'let now = 0; Date.now = () => (now += 1000);';

describe('the streams of the command', () => {
  const { output, cwd } = project({
    'many.json': manyOperations(5000),
    'controls.json': api({ '/a\x1b]0;title\x07': { get: {}, put: { summary: '\x1b[2J' } } }),
    'clock.js': FAST_CLOCK,
  });

  for (const format of ['text', 'json', 'markdown']) {
    it(`end quietly when the reader of ${format} leaves`, async () => {
      const script = 'set -o pipefail; "$@" | head -c 1';
      const command = [process.execPath, CLI, 'many.json', '-f', format];
      const outcome = await run(['bash', '-c', script, 'bash', ...command], { cwd });
      expect(succeeded(outcome)).to.have.length(1);
    });
  }

  it('hold no progress and no colour in a pipe', async () => {
    expect(await output('api.yaml -o files', { node: ['-r', './clock.js'] })).to.equal('');
    expect(await output('api.yaml')).not.to.include('\x1b');
  });

  it('are coloured on request, with the same text', async () => {
    const colored = await output('api.yaml -t shell,python --color');
    expect(colored).to.include('\x1b[32m');
    expect(stripVTControlCharacters(colored)).to.equal(await output('api.yaml -t shell,python'));
  });

  it("give ui's address, where the page is served", async () => {
    const child = spawn(process.execPath, [CLI, 'ui', 'api.yaml', '--port', '0'], { cwd });
    try {
      const [address] = await once(child.stdout.setEncoding('utf8'), 'data');
      expect(address).to.match(/^http:\/\/(127\.0\.0\.1|localhost):\d+\//);
      expect(await (await fetch(address.trim())).text()).to.include('Pet shop');
    } finally {
      child.kill();
    }
  });

  describe('on a terminal', () => {
    before(function () {
      if (!versionOf(['python3', '-V'])) skipForMissing(this, 'python3');
    });

    async function screen(args: string, variables = {}) {
      const command = [process.execPath, '-r', './clock.js', CLI, ...args.split(' ')];
      const env = { TERM: 'xterm', NO_COLOR: '', FORCE_COLOR: '', ...variables };
      return succeeded(await run(['python3', '-c', ON_TERMINAL, ...command], { cwd, env }));
    }

    it('are coloured, unless NO_COLOR or --no-color says otherwise', async () => {
      expect(await screen('api.yaml')).to.include('\x1b[1m# GET /pets');
      expect(await screen('api.yaml --no-color')).to.match(/^# GET \/pets/);
      expect(await screen('api.yaml', { NO_COLOR: '1' })).to.match(/^# GET \/pets/);
    });

    it('show progress, and then what was written', async () => {
      const shown = await screen('api.yaml -o shown');
      expect(shown).to.include('5/9 api.yaml');
      expect(shown.split('\x1b[K').at(-1)).to.equal('Wrote 9 files to shown.\r\n');
    });

    it("carry none of a document's control codes", async () => {
      for (const format of ['text', 'markdown']) {
        const shown = await screen(`controls.json --no-color -f ${format}`);
        expect(shown).to.include('title').and.not.include('\x1b').and.not.include('\x07');
      }
    });
  });
});
