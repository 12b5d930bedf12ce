import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { readCurl } from '../../src/inputs/curl/read.lazy';
import { scratchFolder } from '../support/scratch';
import { read } from './support';

const raw = String.raw;
const A = "curl https://a.test/a --header 'X-A: 1'";

const PRINTED = {
  'a prompt': `$ curl https://a.test/a -H 'X-A: 1'`,
  "a terminal's prompts and output": `ann@box:~$ curl https://a.test/a \\\n> -H 'X-A: 1'\nit's {"done"\n$ ls\n`,
  'a Markdown page': `Here's how:\n\n\`\`\`bash\ncurl https://a.test/a -H 'X-A: 1'\n\`\`\`\n\n\`\`\`json\n{"curl x": 1}\n\`\`\`\n`,
  'a sentence before it': `Here's how:\ncurl https://a.test/a -H 'X-A: 1'\n`,
  'a label before it': `Example request: curl https://a.test/a -H 'X-A: 1'\n`,
  'blanks after a backslash': `curl https://a.test/a \\  \n  -H 'X-A: 1'\n`,
  'lines that were joined': `curl https://a.test/a \\ -H 'X-A: 1'\n`,
  'no-break spaces': `curl\xa0https://a.test/a\xa0-H\xa0'X-A: 1'\n`,
  'CR alone': `curl https://a.test/a \\\r  -H 'X-A: 1'\r\n`,
  PowerShell: `curl.exe https://a.test/a \`\n  -H "X-A: 1"\n`,
  cmd: `C:\\Users\\ann> curl "https://a.test/a" ^\r\n  -H "X-A: 1"\r\n`,
  'a batch file': `@echo off\r\nset ROOT=https://a.test\r\nrem List\r\ncurl %ROOT%/a -H "X-A: 1" 2>nul\r\n`,
  'a wrapper': `sudo apt install curl\ndocker exec web curl https://a.test/a -H 'X-A: 1'\ncurl --version\n`,
  'a value after an equals sign': `curl --url=https://a.test/a --header='X-A: 1'\n`,
};

const CAVEATS = {
  'curl https://a.test --frobnicate': 'The flag --frobnicate is not understood',
  'curl -x proxy.test:3128 https://a.test': 'The flag -x is not understood',
  'curl https://a.test --aws-sigv4 aws:amz -u key:secret': 'The flag --aws-sigv4',
  'curl https://a.test -H "A: `date`"': 'The variable DATE stands for its result',
  'curl https://a.test -H "A: ${T:-x}"': 'only the variable T is read',
  'for id in 1 2; do curl https://a.test/$id; done': 'would tell the value of id',
  'curl https://a.test -H "A: $(echo -n $U:$P | base64)"': 'is not run',
  'curl https://a.test/?a=1&b=2': 'An & outside quotes',
  'curl https://a.test/{id}': 'sends it without the braces',
  'curl https://a.test\n  -H "A: 1"': 'lacks its closing backslash',
  'curl POST https://a.test': '"POST" is no URL',
  'curl https://a.test -b jar.txt': 'cookies in the file jar.txt',
  'curl https://a.test -u ann': 'reads it from API_PASSWORD',
  'curl https://a.test -F "a=x;y"': 'curl drops what follows a ;',
  'curl https://a.test -F "a=@a.png;filename=b.png"': 'under the name of its file',
  'curl https://a.test -d @a.txt': "drops a file's line breaks",
  'curl https://a.test --anyauth -u a:b': 'always uses basic',
  'curl https://a.test --digest --basic -u a:b': 'always uses digest',
  'curl --crlf https://a.test': 'The flag --crlf',
  'curl --proxy-capath /etc/ssl https://a.test': 'The flag --proxy-capath',
  'curl https://a.test -H Accept:': 'sends no Accept header',
  'curl https://a.test --url-query a@a.txt': '<a.txt> stands for it',
  'curl https://a.test -H "A: $(cat a.txt)"': '<a.txt> stands for it',
  'jq . a.json | curl https://a.test --json @-': 'reads body.bin',
};

const FAULTS = {
  "curl 'https://a.test": "A quote (') is not closed.",
  'curl https://a.test -H ‘A: 1’': 'typographic quotes',
  'curl https://a.test -H': 'The flag -H has no value.',
  'curl -s': 'It has no URL.',
  'curl ftp://a.test/a': 'A ftp: URL is not an HTTP request',
  'curl https://a.test -d a=1 -F b=2': 'only one of',
  'curl https://a.test -X "$METHOD"': '"$METHOD" is not an HTTP method',
};

describe('curl commands as people print them', () => {
  for (const [name, text] of Object.entries(PRINTED)) {
    it(`reads ${name}`, async () => {
      expect(await read(text)).to.deep.include({ snippets: [A], warnings: [] });
    });
  }

  for (const [text, caveat] of Object.entries(CAVEATS)) {
    it(`warns of ${JSON.stringify(text)}`, async () => {
      const { snippets, warnings } = await read(`${text}\n`);
      expect(snippets).to.have.length(1);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include('not-understood').and.include(caveat);
    });
  }

  for (const [text, fault] of Object.entries(FAULTS)) {
    it(`refuses only ${JSON.stringify(text)}`, async () => {
      const { snippets, warnings } = await read(`${text}\ncurl https://a.test/next\n`);
      expect(snippets).to.deep.equal(['curl https://a.test/next']);
      expect(warnings.join()).to.include(fault);
    });
  }

  it("undoes a browser's escapes for cmd", () => {
    const [{ request }] = readCurl(
      raw`curl ^"https://a.test/?a=^%^C3^%^A9^" -H ^"T: %TOKEN%^" --data-raw ^"^{^\^"p^\^":^\^"C:^\^\^\^\x ^\^\^\^"^<^!^\^"^}^` +
        '\n\n^"',
    );
    expect(request.query[0].value).to.equal('é');
    expect(request.headers[0].value).to.deep.equal([{ env: 'TOKEN' }]);
    expect(request.body).to.include({ text: raw`{"p":"C:\\x \"<!"}` + '\n' });
  });

  it('keeps blanks to fill in, and names a request by its comment', () => {
    const [{ name, line, request }] = readCurl('\n# Get a pet\ncurl https://<host>/pets/<pet_id>');
    expect([name, line, request.baseUrl]).to.deep.equal([
      'Get a pet',
      3,
      'https://<host>/pets/<pet_id>',
    ]);
  });

  it('leaves an exported credential in the environment', async () => {
    const { snippets } = await read(
      'export API_KEY=abc\nID=$(uuidgen)\ncurl https://a.test -H "K: $API_KEY $ID"',
    );
    expect(snippets).to.deep.equal(['curl https://a.test --header "K: $API_KEY $ID"']);
  });

  it('gives each substitution its own variable, and quotes none of its arguments', async () => {
    const found = await read(
      'curl https://a.test -H "A: $(echo ann:hunter2 | tr a b) $(echo x | rev) $(gcloud auth print-token)"',
    );
    expect(found.snippets[0]).to.include('"A: $ECHO $ECHO_2 $GCLOUD_AUTH_PRINT_TOKEN"');
    expect(JSON.stringify(found)).to.not.match(/hunter2/i);
  });

  it("fills in curl's own variables", async () => {
    const { snippets } = await read(
      "curl --variable %KEY --variable 'q=a b' --expand-url 'https://a.test/{{q:url}}' --expand-header 'K: {{KEY}} {{q:b64}}'",
    );
    expect(snippets).to.deep.equal(['curl https://a.test/a%20b --header "K: $KEY YSBi"']);
  });

  it("takes Postman's variables for variables, but not a template in a body", async () => {
    const command = `curl -g '{{baseUrl}}/a' -H 'Authorization: Bearer {{token}}' --json '"{{id}}"'`;
    const { snippets, warnings } = await read(command, { environment: { id: '7' } });
    expect(snippets[0]).to.include('"$BASE_URL/a"').and.include('$TOKEN').and.include('"7"');
    expect(warnings).to.have.length(2);
    const plain = await read(`curl https://a.test --json '"Hi {{name}}"'`);
    expect(plain.snippets[0]).to.include('Hi {{name}}');
  });

  it('follows redirects under --follow', () => {
    expect(readCurl('curl --follow https://a.test')[0].request.followRedirects).to.equal(true);
  });

  it('never runs the text', async () => {
    const mark = join(scratchFolder(), 'ran');
    await read(`touch ${mark}\ncurl https://a.test -d "$(touch ${mark})" -o ${mark}`);
    expect(existsSync(mark)).to.equal(false);
  });

  it('refuses what is past a limit', () => {
    const deep = `curl ${'"$('.repeat(600)}`;
    const doubling = `A=xxxxxxxx\n${'A=$A$A\n'.repeat(60)}curl $A`;
    for (const text of [deep, doubling]) {
      expect(() => readCurl(text))
        .to.throw()
        .with.property('code', 'limit-exceeded');
    }
  });

  it('comes to an end on any text, and shows no marker', () => {
    const pieces =
      raw`curl | https://a.test/ -d -F -H -u -G -X -T @- ' " $' $( ) $A ${'${'} } { <<E E < > ^ ^" %A% \ # ; & = : , [1-2]`.split(
        ' ',
      );
    const text = fc.array(fc.constantFrom(...pieces, ' ', ' ', ' ', '\n', '`'), {
      maxLength: 30,
      size: 'max',
    });
    fc.assert(
      fc.property(text, (words) => {
        const found = JSON.stringify(readCurl(`curl https://a.test/ ${words.join('')}`));
        expect(found).to.not.match(/zq\d+v/i);
      }),
      { seed: 11, numRuns: 3000 },
    );
  });
});
