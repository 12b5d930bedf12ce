import { expect } from 'chai';
import { getHar, getHttpFile, getPostmanCollection, getSnippetFiles, loadInput } from '../../src';
import { toPageInput } from '../../src/outputs/html-input';

const S = 'Zq7hunter2Kx9';
const URL = 'https://a.test/v/{{it}}/x';
const collection = (variable: object[], url = URL) => ({
  info: { name: 'a' },
  variable,
  item: [{ request: url }],
});

/** In each, only the variable says that the value is a secret. */
const INPUTS: Record<string, [source: string | object, environment?: object]> = {
  'a shell variable': [`API_TOKEN=${S}\ncurl https://a.test/$API_TOKEN/x -H "X-A: $API_TOKEN"\n`],
  "a variable of curl's": [`curl --variable pwd=${S} --expand-url 'https://a.test/{{pwd}}/x'\n`],
  'a variable of a .http file': [`@apiKey = ${S}\n@it = {{apiKey}}\n\nGET ${URL}\n`],
  'a name in the environment': [`GET https://a.test/{{password}}/x\n`, { password: S }],
  "Postman's type in a collection": [collection([{ key: 'it', value: S, type: 'secret' }])],
  "Postman's type in an environment": [
    collection([]),
    { values: [{ key: 'it', value: S, type: 'secret' }] },
  ],
  'a login that is left out': [`curl https://a.test/x --ntlm -u ann:${S} -H 'X-A: ${S}'\n`],
  'half a value beside a variable': [`curl https://a.test/x -H "X-Api-Key: ${S}:$REST"\n`],
};

describe('masking a file with variables', () => {
  for (const [name, [source, environment]] of Object.entries(INPUTS)) {
    it(`knows a secret by ${name}`, async () => {
      const input = await loadInput(source);
      const written = (maskCredentials: boolean): string[] => {
        const options = { environment, maskCredentials };
        const files = [...getSnippetFiles(input, ['shell_curl'], options)];
        const others = [getHar, getHttpFile, getPostmanCollection].map((get) =>
          get(input, options),
        );
        const page = toPageInput(input, 'a', { environment });
        const shown = maskCredentials ? page.har : page.written.original.har;
        return [files, shown, ...others].map((each) => JSON.stringify(each));
      };
      for (const text of written(false)) expect(text).to.include(S);
      for (const text of written(true))
        expect(text)
          .to.match(/YOUR_|\$|\{\{/)
          .and.not.include(S);
    });
  }

  it('leaves a secret of the environment a variable, however it is known', async () => {
    const text = `GET {{base}}/{{it}}?page={{page}}&p={{pwd}}\nAuthorization: Bearer {{t}}\n`;
    const values = [
      { key: 'base', value: 'https://a.test', type: 'secret' },
      { key: 'it', value: 'abc', type: 'secret' },
      { key: 'page', value: '2' },
      { key: 'pwd', value: 'x1' },
      { key: 't', value: S },
    ];
    const warnings: unknown[] = [];
    const options = { environment: { values }, onWarning: (each: unknown) => warnings.push(each) };
    const [file] = getSnippetFiles(await loadInput(text), ['shell_curl'], options);
    expect(file!.content).to.include('https://a.test/$IT').and.include('page=2');
    expect(file!.content).to.include('$API_PWD').and.include('Bearer $T');
    expect(warnings).to.deep.equal([]);
  });

  it('masks a secret that is an ordinary word, in the HAR too', async () => {
    const auth = { type: 'apikey', apikey: { key: 'X-Shop-Id', value: 'tulip' } };
    const input = { ...collection([{ key: 'it', value: 'marigold', type: 'secret' }]), auth };
    const page = toPageInput(input, 'a');
    const outputs = [getHar(input), getHttpFile(input), page.kind === 'traffic' && page.har];
    expect(JSON.stringify(outputs)).not.to.match(/tulip|marigold/);
  });

  it('keeps an address that has the type secret', async () => {
    const variable = [{ key: 'base', value: 'https://a.test', type: 'secret' }];
    const input = await loadInput(collection(variable, '{{base}}/x'));
    expect(getHttpFile(input, { maskCredentials: true })).to.include('https://a.test');
  });
});
