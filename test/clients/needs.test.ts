// What a snippet needs from its reader's machine, and what the clients that CI cannot run must spell.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { listTargets, resolveTarget } from '../../src/clients/registry';
import { renderPrepared } from '../../src/clients/render';
import { prepare } from '../../src/request/prepare';
import { run, skipForMissing, TOOLS, versionOf } from '../support/toolchain';
import { faultsOnWindows } from '../support/windows-powershell';
import {
  apiKey,
  bearer,
  field,
  file,
  json,
  multipart,
  pairs,
  request,
  secret,
  text,
} from '../wire/case';

const render = (target, meant, options = {}) =>
  renderPrepared(prepare(meant), resolveTarget(target), options);
const get = (rest = {}) => request('GET', '/pets', rest);
const post = (body) => request('POST', '/pets', { body });

describe('PowerShell on Windows', () => {
  const FOR_BOTH = {
    'a token': get({ headers: [bearer] }),
    'a token from the environment': get({
      headers: pairs(['Authorization', ['Bearer ', ...secret('TOKEN')]]),
    }),
    'a login': get({ auth: { scheme: 'basic', username: 'a', password: 'b' } }),
    'a cookie': get({ cookies: pairs(['sid', '1']) }),
    'a user agent': get({ headers: pairs(['User-Agent', 'app/1']) }),
    JSON: post(json('{"a":"\\u0001"}')),
    'an upload': post(multipart([field('a', '1'), file('b', 'photo.png')])),
    'a download': get({
      response: { kind: 'file', saveAs: 'a.zip' },
      followRedirects: true,
      headers: [bearer],
    }),
  };
  const FOR_SEVEN = {
    'a custom method': request('PURGE', '/pets'),
    'a body on GET': get({ body: json('{}') }),
    'a range': get({ headers: pairs(['Range', 'bytes=0-9']) }),
    'text outside ASCII': post(json('{"name":"Zoë"}')),
    'a redirect with a key': get({ headers: [apiKey], followRedirects: true }),
  };

  for (const target of ['powershell_webrequest', 'powershell_restmethod']) {
    for (const [name, meant] of Object.entries(FOR_BOTH)) {
      it(`${target} needs no newer version for ${name}`, () => {
        expect(
          render(target, meant, { checkStatus: true, parseJson: true }).content,
        ).not.to.include('#Requires');
      });
    }
    for (const [name, meant] of Object.entries(FOR_SEVEN)) {
      it(`${target} asks for version 7 for ${name}`, () => {
        for (const options of [{}, { oneline: true }]) {
          expect(render(target, meant, options).content).to.match(/^#Requires -Version 7\n/);
        }
      });
    }
  }

  it('has a check that finds what 5.1 lacks', async function () {
    const pwsh = [join(TOOLS, 'powershell/bin/pwsh'), '-NoProfile'];
    if (!versionOf([pwsh[0], '-Version'])) skipForMissing(this, 'PowerShell');
    const scripts = {
      '-SkipHttpErrorCheck': 'Invoke-RestMethod -Uri x -SkipHttpErrorCheck',
      '-Form': '$params = @{ Uri = 1; Form = @{} }; Invoke-RestMethod @params',
      '-SkipHeaderValidation':
        '$params = @{}; $params.SkipHeaderValidation = 1; Invoke-RestMethod @params',
      'Cookie in -Headers': '$params = @{ Headers = @{ Cookie = 1 } }; Invoke-RestMethod @params',
      'Internet Explorer': 'Invoke-WebRequest -Uri x',
      'the syntax ??': '$a ?? $b',
      'the syntax "`u{1}"': '"`u{1}"',
      'the method CreateFromPemFile': '[object]::CreateFromPemFile()',
      'outside ASCII': "'é'",
    };
    const scratch = mkdtempSync(join(tmpdir(), 'specsnip-'));
    try {
      const codes = Object.values(scripts).map((code) => ({ code }));
      const faults = await faultsOnWindows(codes, scratch, (args) => run([...pwsh, ...args]));
      Object.keys(scripts).forEach((fault, index) => expect(faults[index]).to.include(fault));
    } finally {
      rmSync(scratch, { recursive: true });
    }
  });
});

describe('libraries on the JVM', () => {
  for (const id of ['java_unirest', 'java_okhttp', 'java_asynchttp', 'kotlin_okhttp']) {
    it(`${id} gives its coordinates for Gradle and for Maven`, () => {
      const { install } = listTargets().find((target) => target.id === id);
      const [, group, artifact, version] = /implementation\("(.+):(.+):(.+)"\)/.exec(install);
      expect(install).to.include(
        `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`,
      );
    });
  }
});

describe('clients that are only parsed', () => {
  it('RestSharp resolves a Location itself, and passes on neither the key nor the query', () => {
    const { content } = render(
      'csharp_restsharp',
      get({ headers: [apiKey], query: pairs(['a', '1']), followRedirects: true }),
    );
    expect(content)
      .to.include('{ ForwardHeaders = false, ForwardQuery = false }')
      .and.not.include('ResponseUri');
  });

  it('Dart reads an answer as UTF-8', () => {
    const { content } = render(
      'dart_http',
      get({ headers: pairs(['Accept', 'application/hal+json']) }),
    );
    expect(content).to.include('print(utf8.decode(response.bodyBytes));');
  });

  it('Dart says that it changes the case of a method', () => {
    const warned = (method) =>
      render('dart_http', request(method, '/pets'))
        .warnings.map(({ message }) => message)
        .join();
    expect(warned('purge')).to.include('upper case');
    expect(warned('PURGE')).to.equal('');
  });
});

describe('a text body in C', () => {
  it('warns of a NUL only beside a variable', () => {
    const warnings = (content) => render('c_libcurl', post(text('text/plain', content))).warnings;
    expect(warnings(['a\0', ...secret('NOTE')])).to.have.length(1);
    expect(warnings('a\0b')).to.be.empty;
  });
});

describe('encodings that a snippet cannot decode', () => {
  const warnings = (target, accepted) =>
    render(target, get({ headers: pairs(['Accept-Encoding', accepted]) })).warnings;

  it('are named only when the header allows one', () => {
    expect(warnings('go_native', 'gzip, deflate')).to.be.empty;
    expect(warnings('go_native', 'gzip, br')).to.have.length(1);
    expect(warnings('csharp_httpclient', 'gzip, br')).to.be.empty;
    expect(warnings('csharp_httpclient', 'zstd')).to.have.length(1);
  });
});
