import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { versionOf } from '../../support/toolchain';
import { commandOf } from '../recipe';
import { eachWith, FORM_BY_DEFAULT, type Job, type Runner, versions } from '../runner';

const PHP = commandOf('php_curl', {
  flags: [
    '-d',
    'error_reporting=-1',
    '-d',
    'display_errors=stderr',
    '-d',
    'default_socket_timeout=5',
  ],
});
const GUZZLE = "require 'GuzzleHttp/autoload.php';";

const runEach = eachWith(({ fileName }) => [...PHP, fileName]);
const printed = (code: string) => versionOf(['php', '-r', code]);
const withPhp = (found = {}) => versions({ ...found, PHP: printed('echo PHP_VERSION;') });

/** Debian's Guzzle stands where Composer would put its own. */
function runWithGuzzle(jobs: Job[]) {
  for (const { folder } of jobs) {
    mkdirSync(join(folder, 'vendor'));
    writeFileSync(join(folder, 'vendor/autoload.php'), `<?php ${GUZZLE}`);
  }
  return runEach(jobs);
}

export const runners: Runner[] = [
  {
    target: 'php_curl',
    tool: 'PHP with cURL',
    version: () => withPhp({ libcurl: printed("echo curl_version()['version'];") }),
    run: runEach,
  },
  {
    target: 'php_guzzle',
    tool: 'Guzzle',
    version: () => withPhp({ Guzzle: versionOf(['dpkg-query', '-W', 'php-guzzlehttp-guzzle']) }),
    run: runWithGuzzle,
  },
  {
    target: 'php_http1',
    tool: 'PHP',
    version: () => withPhp(),
    run: eachWith(({ fileName }) => [...PHP, '-n', '-l', fileName]),
    parsedOnly: true,
    note: 'pecl_http 1 needs PHP 5. Parsed by `php -l`, and checked against the source of pecl_http 1.7.',
  },
  {
    target: 'php_http2',
    ownHeaders: [FORM_BY_DEFAULT, /^referer:/],
    tool: 'pecl_http',
    version: () => withPhp({ pecl_http: printed("echo phpversion('http');") }),
    run: runEach,
  },
];
