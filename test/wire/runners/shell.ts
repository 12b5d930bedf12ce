import { versionOf } from '../../support/toolchain';
import { commandOf, settingsOf } from '../recipe';
import { eachWith, FORM_BY_DEFAULT, type Runner, versions } from '../runner';

function runner(client: string, tool: string, rest = {}): Runner {
  const target = `shell_${client}`;
  const version = () => versions({ [client]: versionOf([tool, '--version']) });
  // Every other snippet runs in bash, the rest in the system's plain POSIX shell.
  const command = ({ fileName }, index) => [
    ...commandOf(target, { program: index % 2 ? 'bash' : '' }),
    fileName,
  ];
  const run = (jobs, scratch) =>
    eachWith(command, { ...settingsOf(target, jobs), TMPDIR: scratch })(jobs);
  return { target, tool: client, version, run, ...rest };
}

export const runners = [
  runner('curl', 'curl'),
  runner('wget', 'wget', {
    // The log of a download that went well, or its one line otherwise.
    chatter:
      /^[^]* saved \[.*|^.* URL: ?\S+ .*|^ {2}.*|^(?:Authentication selected|FINISHED|Total wall|Downloaded:).*/gm,
    unauthorized: /Authentication Failed/,
    ownHeaders: [FORM_BY_DEFAULT],
  }),
  runner('httpie', 'http', {
    // The progress of a download too.
    chatter: /http: \S+: HTTP 30\d.*|^Downloading to .*|^Done\. .*/gm,
    ownHeaders: [/^content-type: application\/json$/],
  }),
];
