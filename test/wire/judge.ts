import type { Outcome } from '../support/toolchain';
import { ENVIRONMENT, FILES } from './case';
import { differences } from './compare';
import type { Runner } from './runner';
import { BINARY_RESPONSE, RESPONSE_MARK, type Staged } from './stage';

const SHARED_EXCUSES: Runner['excuses'] = {
  digest: ['auth', 'run', 'response'],
  'client-certificate': ['auth'],
  insecure: ['run'],
  'dot-segments': ['path'],
};

const show = (value) => JSON.stringify(value)?.slice(0, 1500);

function runProblems({ wireCase }: Staged, { exitCode, stdout, stderr }: Outcome) {
  // Some libraries rightly warn that the certificate goes unchecked.
  const complained = stderr.trim() !== '' && !wireCase.tls;
  if (exitCode === 0 && !complained) return [];
  return [['run', `exit code ${exitCode}\n${`${stderr}\n${stdout}`.trim().slice(0, 1500)}`]];
}

function responseProblems(staged: Staged, { stdout }: Outcome) {
  const { request, options } = staged.wireCase;
  if (options?.showResponse === false || request.method === 'HEAD') return [];
  if (request.response?.kind === 'file') {
    return staged.savedFile()?.equals(BINARY_RESPONSE)
      ? []
      : [['response', 'the saved file is not the response']];
  }
  return stdout.includes(RESPONSE_MARK) ? [] : [['response', `it printed ${show(stdout)}`]];
}

function redirectProblems({ otherHost }: Staged) {
  if (!otherHost) return [];
  const [arrival] = otherHost.arrivals;
  if (arrival?.method !== 'GET' || decodeURIComponent(arrival.target) !== '/moved?sig=a/b') {
    return [
      ['redirect', `the other host got ${show(arrival && [arrival.method, arrival.target])}`],
    ];
  }
  return arrival.headers
    .filter(([name, value]) => name === 'authorization' || value.includes('secret'))
    .map(([name]) => ['redirect', `${name} was sent on to the other host`]);
}

function requestProblems({ wireCase: { request }, server: { arrivals } }: Staged) {
  const allowed = request.auth?.scheme === 'digest' ? 2 : 1;
  if (arrivals.length === 0 || arrivals.length > allowed) {
    return [['run', `${arrivals.length} requests arrived`]];
  }
  return differences(request, arrivals.at(-1), { env: ENVIRONMENT, files: FILES }).map(
    ({ aspect, expected, actual }) => [
      aspect,
      `meant ${show(expected)}\n  arrived ${show(actual)}`,
    ],
  );
}

/** All that went wrong with one snippet, less what its declared limits excuse. */
export function problems(staged: Staged, outcome: Outcome, runner: Runner): string[] {
  const found = runProblems(staged, outcome);
  if (runner.parsedOnly) return found.map(([, problem]) => problem);
  found.push(...requestProblems(staged));
  if (!found.some(([aspect]) => aspect === 'run')) {
    found.push(...responseProblems(staged, outcome), ...redirectProblems(staged));
  }
  const excuses = { ...SHARED_EXCUSES, ...runner.excuses };
  const excused: string[] = staged.limits.flatMap(({ name }) => excuses[name] ?? []);
  return found
    .filter(([aspect]) => !excused.includes(aspect))
    .map(([aspect, problem]) => `${aspect}: ${problem}`);
}
