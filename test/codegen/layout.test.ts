import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { listTargets } from '../../src';
import {
  type CodegenOptions,
  generateHttpRequestCode as generate,
  generateHttpRequestMdFencedCodeBlock as fenced,
  lazyValueByParameter,
} from '../../src/compat/codegen';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/toolchain';

const CALL = "response = requests.get('http://localhost', params={'a': '1'})";
const python = (options: CodegenOptions) =>
  generate({ parameters: [{ name: 'a', value: 1 }], ...options });

describe('the target of generateHttpRequestCode', () => {
  it("is Python's requests by default, and prints the request alone", () => {
    expect(generate()).to.equal("import requests\n\nresponse = requests.get('http://localhost')");
  });

  it('is inferred from the language or the implementation, in any letter case', () => {
    for (const options of [{ language: 'Bash' }, { language: 'shell' }, { impl: 'CURL' }]) {
      expect(generate(options)).to.equal('curl http://localhost');
    }
    expect(generate({ language: 'JavaScript' })).to.equal(generate({ impl: 'fetch' }));
    expect(generate({ impl: 'fetch' })).to.include("fetch('http://localhost')");
    expect(generate({ impl: 'httpx' })).to.match(/^import httpx/);
  });
});

describe('the layout of generateHttpRequestCode', () => {
  it('keeps a call on one line exactly as long as it fits in wrap', () => {
    expect(python({ setup: false, wrap: CALL.length })).to.equal(CALL);
    expect(python({ setup: false, wrap: CALL.length - 1 })).to.equal(
      "response = requests.get(\n    'http://localhost',\n    params={'a': '1'},\n)",
    );
  });

  it('wraps at 80 by default, and never at 0', () => {
    const lines = (width: number, wrap?: number) => {
      const value = 'x'.repeat(width - CALL.length + 1);
      return python({ parameters: [{ name: 'a', value }], setup: false, wrap }).split('\n').length;
    };
    expect([lines(80), lines(81), lines(500, 0)]).to.deep.equal([1, 4, 1]);
  });

  it('takes an indent and a quote', () => {
    expect(python({ setup: false, wrap: 40, indent: '\t', quoteChar: '"' })).to.equal(
      'response = requests.get(\n\t"http://localhost",\n\tparams={"a": "1"},\n)',
    );
  });

  it('puts everything on one line', () => {
    const code = python({ oneline: true, wrap: 10, teardown: 'print(response)' });
    expect(code).to.equal(`import requests; ${CALL}; print(response)`);
  });

  it('replaces the imports and appends a teardown', () => {
    const code = python({ setup: 'from app import requests', teardown: 'response.close()' });
    expect(code).to.equal(`from app import requests\n\n${CALL}\n\nresponse.close()`);
  });

  it('repeats with a seed, and not without one', () => {
    const parameter = { name: 'a', type: 'uuid' };
    const url = ['http://a.example', () => 'http://b.example'];
    const code = (seed?: number) => generate({ url, parameters: [parameter], seed });
    expect(code(0))
      .to.equal(code(0))
      .and.include(lazyValueByParameter(parameter, { seed: 0 }));
    expect(code()).not.to.equal(code());
    const hosts = new Set([...Array(20).keys()].map((seed) => /\w\.example/.exec(code(seed))[0]));
    expect([...hosts]).to.have.members(['a.example', 'b.example']);
  });

  for (const { id, language, client: impl } of listTargets()) {
    it(`holds in ${id}`, () => {
      const parameters = [{ name: 'colour', value: 'teal' }];
      const request = { language, impl, method: 'POST', parameters, headers: { 'X-Shop': 'n1' } };
      const code = (options: CodegenOptions) => generate({ ...request, ...options });
      const lines = (options: CodegenOptions) => code(options).split('\n').length;
      expect(code({})).to.include('teal').and.include('n1');
      expect(code({ setup: 'SETUP', teardown: 'TEARDOWN' })).to.match(/SETUP[^]+teal[^]+TEARDOWN$/);
      expect(code({ setup: false })).not.to.match(
        /^(?:import|using(?! var)|require|library|#include)\b/m,
      );
      if (language === 'http') return;
      expect(lines({ wrap: 20 })).to.be.above(lines({ wrap: 0 }));
      expect(code({ wrap: 20, indent: '\t' })).to.match(/^\t/m);
      expect(lines({ oneline: true })).to.be.at.most(lines({ wrap: 0 }));
    });
  }
});

describe('generateHttpRequestMdFencedCodeBlock', () => {
  it("carries the language's name", () => {
    expect(fenced()).to.equal(`\`\`\`python\n${generate()}\n\`\`\``);
    const bash = fenced({ language: 'Bash', fenceString: '~~~' });
    expect(bash).to.equal('~~~bash\ncurl http://localhost\n~~~');
  });

  it('grows the fence where the code would close it', () => {
    expect(fenced({ teardown: '```' })).to.match(/^````python\n[^]+\n```\n````$/);
  });
});

describe('scripts/option-combinations.ts', () => {
  it('writes one page per target, with each combination of the layout options', async () => {
    const folder = scratchFolder();
    const script = ['--require', 'tsx/cjs', 'scripts/option-combinations.ts'];
    const flags = ['--target', 'python_requests,shell_curl', '--output', folder];
    const { exitCode, stderr } = await run([process.execPath, ...script, ...flags]);
    expect(exitCode, stderr).to.equal(0);
    expect(readdirSync(folder).sort()).to.deep.equal(['python_requests.md', 'shell_curl.md']);
    const page = readFileSync(join(folder, 'python_requests.md'), 'utf8');
    expect(page).to.include('`{"wrap":30,"indent":"\\t","quoteChar":"\\""}`');
    expect(page).to.include('\nresponse = requests.post(\n\t"');
  });
});
