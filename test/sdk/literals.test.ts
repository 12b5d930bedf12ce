// Each language's own tool runs a template that prints an argument of every kind.
// LITERALS=all adds the languages whose compilers are slow to start.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { getEndpointSnippets, listTargets } from '../../src';
import { literals } from '../../src/clients';
import { scratchFolder } from '../support/scratch';
import { skipForMissing } from '../support/toolchain';

const MANY = Object.fromEntries([...'abcdefghijk'].map((name, index) => [name, index]));
const example = {
  text: 'x$y #{z} ${w}',
  'odd key': [[7001], { deep: -2.5 }, true, null],
  long: 4294967297,
  none: {},
  empty: [],
  many: MANY,
};
const DOC = {
  openapi: '3.1.0',
  security: [{ token: [] }],
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  paths: { '/': { post: { requestBody: { content: { 'application/json': { example } } } } } },
};

/** `V` stands for the body and `T` for the token. */
const QUICK = {
  python_python3: 'print(V, T)',
  node_fetch: 'console.log(JSON.stringify(V), T);',
  ruby_native: 'require "json"\nputs JSON.generate(V), T',
  php_curl: 'echo json_encode(V), T;',
  go_native: 'import "fmt"\n\nfunc main() {\n\tfmt.Println(V, T)\n}',
  shell_curl: 'echo V T',
  c_libcurl: '#include <stdio.h>\n\nint main(void) {\n  printf("%s %s", V, T);\n}',
};
const SLOW = {
  typescript_fetch: 'const token: string = T;\nconsole.log(JSON.stringify(V), token);\nexport {};',
  java_nethttp:
    'public class Main {\n    public static void main(String[] args) {\n        System.out.println(V + T);\n    }\n}',
  kotlin_okhttp: 'fun main() {\n    println(V.toString() + T)\n}',
  csharp_httpclient: 'System.Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(V) + T);',
  rust_reqwest:
    '#[tokio::main]\nasync fn main() -> Result<(), Box<dyn std::error::Error>> {\n    println!("{} {}", V, T);\n    Ok(())\n}',
  powershell_webrequest: 'ConvertTo-Json -Depth 9 V\nWrite-Output (T)',
  r_httr: 'str(V, digits.d = 15)\ncat(T)',
  clojure_clj_http: '(println V T)',
  crystal_native: 'puts(V.to_json, T)',
  ocaml_cohttp: 'let () = print_string (V ^ (T))',
  swift_nsurlsession: 'let body: [String: Any] = V\nprint(body, T)',
  dart_http: 'void main() {\n  print([V, T]);\n}',
};

describe('literals', () => {
  it('are there for every language that a template can be in', () => {
    const languages = new Set(listTargets().map(({ language }) => language));
    expect([...languages].filter((id) => !(id in literals))).to.have.members(['http', 'cmd']);
  });

  for (const [target, program] of Object.entries({ ...QUICK, ...(process.env.LITERALS && SLOW) })) {
    const [language] = target.split('_');

    it(`run in ${language}`, async function () {
      this.timeout(600_000);
      const runner = require(`../wire/runners/${language}.ts`).runners.find(
        (each) => each.target === target,
      );
      if (!runner.version()) skipForMissing(this, runner.tool);
      const call = program
        .replace(/\bV\b/, '{{ arguments.body }}')
        .replace(/\bT\b/, '{{ credential }}');
      const setup = language === 'crystal' ? 'require "json"' : '';
      const options = { sdks: { it: { language, setup, call } }, credentials: 'env' as const };
      const code = getEndpointSnippets(DOC, '/', 'post', ['sdk_it'], options).snippets[0].content;
      const { fileName } = listTargets().find(({ id }) => id === target);
      const folder = scratchFolder();
      writeFileSync(join(folder, fileName), `${code}\n`);
      const job = { name: 'literals', code, folder, fileName, env: { API_TOKEN: 's3cret' } };
      const [{ exitCode, stdout, stderr }] = await runner.run([job], scratchFolder());
      expect({ exitCode, stderr }, code).to.deep.equal({ exitCode: 0, stderr: '' });
      for (const part of [
        example.text,
        'odd key',
        '7001',
        'deep',
        '-2.5',
        '4294967297',
        '10',
        's3cret',
      ]) {
        expect(stdout.replaceAll('\\#', '#'), code).to.include(part);
      }
    });
  }
});
