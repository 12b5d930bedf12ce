import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { versionOf } from '../../support/toolchain';
import { eachWith, type Runner, versions } from '../runner';

// Every other snippet runs in bash, the rest in the system's plain POSIX shell.
const shellFor = (index: number) => (index % 2 === 0 ? 'sh' : 'bash');
const inShell = ({ fileName }, index) => [shellFor(index), fileName];

function runner(client: string, tool: string, run: Runner['run'], rest = {}): Runner {
  const version = () => versions({ [client]: versionOf([tool, '--version']) });
  return { target: `shell_${client}`, tool: client, version, run, ...rest };
}

export const runners = [
  runner('curl', 'curl', (jobs, scratch) => {
    writeFileSync(join(scratch, '.curlrc'), 'no-progress-meter\n');
    return eachWith(inShell, { CURL_HOME: scratch, TMPDIR: scratch })(jobs);
  }),
  runner('wget', 'wget', (jobs, scratch) => eachWith(inShell, { TMPDIR: scratch })(jobs), {
    // The log of a download that went well, or its one line otherwise.
    chatter:
      /^[^]* saved \[.*|^.* URL: ?\S+ .*|^  .*|^(?:Authentication selected|FINISHED|Total wall|Downloaded:).*/gm,
    unauthorized: /Authentication Failed/,
    ownHeaders: [/^content-type: application\/x-www-form-urlencoded$/],
  }),
  runner(
    'httpie',
    'http',
    (jobs, scratch) => {
      // By default HTTPie asks its makers' server for news of a release.
      const config = { disable_update_warnings: true };
      writeFileSync(join(scratch, 'config.json'), JSON.stringify(config));
      return eachWith(inShell, { HTTPIE_CONFIG_DIR: scratch })(jobs);
    },
    { chatter: /http: \S+: HTTP 30\d.*/, ownHeaders: [/^content-type: application\/json$/] },
  ),
];
