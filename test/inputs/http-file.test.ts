import { expect } from 'chai';
import { getHttpFile, loadInput } from '../../src';
import { essence, httpyac, read, useSandbox } from './support';

const HTTPYAC_HEADERS = /^(?:user-agent|accept|accept-encoding)$/;

const EVERYTHING = `@root = {{origin}}/v1
@user = ann

### List
# @name list
// All of them.
GET {{root}}/pets
    /all
    ?limit=2
    &by={{user}} HTTP/1.1
# X-Off: 1
X-Token: {{$processEnv ACCOUNT}}

###
@user = bob
{{root}}/users/{{ user }}

###
POST {{root}}/login
Authorization: Basic {{user}} pass
Content-Type: application/json

{
  // "off": 1,
  "a": [1]
}

# The end.

# Without a separator
DELETE {{root}}/login

GET {{root}}/next

### Upload
PUT {{root}}/photo
Content-Type: image/png

< ./photo.png

###
POST {{root}}/photos
Content-Type: multipart/form-data; boundary=B

--B
Content-Disposition: form-data; name="by"

{{user}}
--B
Content-Disposition: form-data; name="photo"; filename="photo.png"
Content-Type: image/png

< ./photo.png
--B--

###
POST {{root}}/lines
Content-Type: application/x-ndjson

{"a":1}
{"b":2}

###
GRAPHQL {{root}}/graphql
Content-Type: application/json

query Me($id: ID) {
  me(id: $id) { name }
}

{"id": 7}

###
POST {{root}}/text
Content-Type: text/plain

one

two \\{\\{user\\}\\}{{"\\n"}}
`;

describe('.http files', () => {
  const sandbox = useSandbox();

  it('gives the requests that httpyac sends', async function () {
    const path = sandbox.save('all.http', `@origin = ${sandbox.origin}\n${EVERYTHING}`);
    const sent = (arrivals) => arrivals.map((arrival) => essence(arrival, HTTPYAC_HEADERS));
    const meant = sent(await sandbox.arrivalsOf(httpyac(this, path)));
    expect(meant).to.have.length(10);
    expect(sent(await sandbox.replay(path))).to.deep.equal(meant);
    expect((await read(path)).warnings).to.deep.equal([]);
  });

  it("reads JetBrains' scripts, forms and outputs", async () => {
    const { snippets, warnings } = await read(
      `< {%\n  request.variables.set("a", 1)\n%}\nPOST https://a.test/t\nContent-Type: application/x-www-form-urlencoded\n\nid = 1 &\nname = x\n\n> check.js\n>> ../out/a.json\n`,
    );
    expect(snippets[0]).to.include('--data id=1 --data name=x').and.include('--output a.json');
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/^ignored-script: 2 scripts/);
  });

  it("reads REST Client's GraphQL, curl commands and chained values", async () => {
    const { snippets } = await read(
      `curl {{host}}/a -X PUT\n\n###\n@host = https://a.test\nPOST {{host}}/g\nX-Request-Type: GraphQL\nAuthorization: Bearer {{login.response.body.$.token}}\n\n{ me }\n`,
    );
    expect(snippets[0]).to.equal('curl https://a.test/a --request PUT');
    expect(snippets[1])
      .to.include('Bearer $LOGIN_TOKEN')
      .and.include(`'{"query": "{ me }"}'`)
      .and.not.include('X-Request');
  });

  it('takes values from an environment', async () => {
    const { snippets } = await read('GET {{host}}/a\n', {
      environment: { host: 'https://a.test' },
    });
    expect(snippets).to.deep.equal(['curl https://a.test/a --location']);
  });

  it("prefers the file's own variable to the environment's, and says so", async () => {
    const { snippets, warnings } = await read(
      '@a = own\n@b =\n# @no-redirect\nGET https://a.test/{{a}}/{{b}}/{{c.ids[0]}}/{{$processEnv %d}}\n',
      { environment: { a: 'x', b: 'y', c: { ids: [7] }, d: 'REAL' } },
    );
    expect(snippets).to.deep.equal(['curl "https://a.test/own/y/7/$REAL"']);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('The file sets @a');
  });

  for (const [written, value] of Object.entries({
    '{{path}}': 'CORP\\nancy',
    '{{$timestamp -1 d}}': '1735646400',
    '{{$datetime rfc1123}}': 'Wed, 01 Jan 2025 12:00:00 GMT',
    '{{$datetime iso8601 1 y}}': '2026-01-01T12:00:00.000Z',
    '{{$localDatetime "DD.MM.YYYY [at] HH" -1 M}}': '01.12.2024 at 12',
    '{{$random.hexadecimal(8)}}': 'abcdefab',
    '{{$random.name.firstName}}': 'Jane',
  })) {
    it(`reads ${written}`, async () => {
      const { snippets } = await read(`@path = CORP\\\\nancy\nGET https://a.test\nA: ${written}\n`);
      expect(snippets[0]).to.include(`'A: ${value}'`);
    });
  }

  it("encodes the values of JetBrains' form", async () => {
    const { snippets } = await read(
      '@v = a&b\nPOST https://a.test\nContent-Type: application/x-www-form-urlencoded\n\na = {{v}} &\nb = x%+y\n',
    );
    expect(snippets[0]).to.include("--data-urlencode 'a=a&b' --data-urlencode b=x+y");
  });

  it('keeps request lines and comments in a body of free text, and warns of the comments', async () => {
    const { snippets, warnings } = await read(
      'POST https://a.test\nContent-Type: text/markdown\n\n# Title\nGET https://a.test/b\n',
    );
    expect(snippets).to.have.length(1);
    expect(snippets[0]).to.include('# Title\nGET https://a.test/b');
    expect(warnings.join()).to.include('for a comment');
  });

  it('is written so that httpyac reads a brace before an escape', async function () {
    const value = '{\n  "a": 1\n}';
    const input = await loadInput(`curl ${sandbox.origin}/a --form-string 'meta=${value}'`);
    const path = sandbox.save('part.http', getHttpFile(input));
    for (const [arrival] of [
      await sandbox.arrivalsOf(httpyac(this, path)),
      await sandbox.replay(path),
    ]) {
      expect(arrival.body.toString()).to.include(value);
    }
  });

  it('names each request that it cannot read, and goes on', async () => {
    const { snippets, warnings } = await read(
      'GET /a\n###\nPOST https://a.test\n{"a": 1}\n###\nWEBSOCKET ws://a.test\n###\nSome notes here\n###\nGET https://a.test/b\n',
    );
    expect(snippets).to.deep.equal(['curl https://a.test/b --location']);
    ['no Host header', 'empty line before it', 'skipped-entry', 'Expected a request line'].forEach(
      (text, index) => expect(warnings[index]).to.include(text),
    );
  });
});
