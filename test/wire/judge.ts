import type { HttpRequest } from '../../src/request/model';
import type { Outcome } from '../support/toolchain';
import { BINARY_RESPONSE, ERROR_MARK, RESPONSE_MARK, staysOnHost } from './answers';
import { FILES } from './case';
import { type Aspect, differences } from './compare';
import { EXCUSES } from './excuses';
import type { Runner } from './runner';
import type { Fixture } from './set-up';

export interface Problem {
  aspect: Aspect | 'run' | 'response' | 'stream' | 'redirect';
  message: string;
  expected?: unknown;
  actual?: unknown;
  header?: string;
}

const show = (value) => JSON.stringify(value)?.slice(0, 1500);
const said = ({ stdout, stderr }: Outcome) => `${stderr}\n${stdout}`.trim();
const ending = (outcome: Outcome) =>
  `exit code ${outcome.exitCode}\n${said(outcome).slice(0, 1500)}`;

function unless(holds: unknown, aspect: Problem['aspect'], message: string): Problem[] {
  return holds ? [] : [{ aspect, message }];
}

function runProblems({ wireCase }: Fixture, outcome: Outcome, { chatter }: Runner) {
  // Some libraries rightly warn that the certificate goes unchecked.
  const complained = outcome.stderr.replace(chatter ?? '', '').trim() !== '' && !wireCase.tls;
  return unless(outcome.exitCode === 0 && !complained, 'run', ending(outcome));
}

function obstacleProblems({ wireCase, server }: Fixture, outcome: Outcome) {
  const cause = wireCase.obstacle === 'missing-file' ? /absent\.png|file|open/i : /\w/;
  return [
    ...unless(
      outcome.exitCode > 0 && cause.test(said(outcome)),
      'run',
      `it must fail and say why: ${ending(outcome)}`,
    ),
    ...unless(server.arrivals.length === 0, 'run', 'a request arrived'),
  ];
}

function cutProblems(fixture: Fixture, outcome: Outcome) {
  return [
    ...unless(
      outcome.exitCode > 0 && said(outcome),
      'run',
      `it must fail and say why: ${ending(outcome)}`,
    ),
    ...unless(
      !fixture.savedFile() || fixture.wireCase.answer.mayKeepPart,
      'response',
      'a part of the download was saved',
    ),
    // A library may try a GET again.
    ...unless(
      fixture.server.arrivals.filter(({ method }) => method !== 'GET').length <= 1,
      'run',
      'the request was sent again',
    ),
  ];
}

/** Any snippet shows an error's body. One that checks the status also shows that, and fails. */
function errorProblems(fixture: Fixture, outcome: Outcome, { unauthorized }: Runner) {
  const { status, body } = fixture.wireCase.answer;
  // A port or a line number may hold the same digits.
  const showsStatus = new RegExp(`(?<![\\d:])${status.slice(0, 3)}(?!\\d)`).test(said(outcome));
  const { checkStatus, mustShowErrorBody } = fixture.context;
  if (!checkStatus && status.startsWith('401') && unauthorized?.test(outcome.stderr)) return [];
  const mayHideBody = !body || (checkStatus && !mustShowErrorBody);
  const endsWell = checkStatus
    ? outcome.exitCode > 0 && showsStatus
    : outcome.exitCode === 0 || (outcome.exitCode > 0 && showsStatus);
  return [
    ...unless(endsWell, 'run', `the answer was ${status}: ${ending(outcome)}`),
    ...unless(
      mayHideBody || said(outcome).includes(ERROR_MARK),
      'response',
      `the error's body is not in ${show(said(outcome))}`,
    ),
    ...unless(!fixture.savedFile(), 'response', 'a failed download left a file'),
  ];
}

function responseProblems(fixture: Fixture, { stdout }: Outcome) {
  const { wireCase, context, feed } = fixture;
  const { request, answer } = wireCase;
  if (context.output === 'nothing' || request.method === 'HEAD' || answer?.body === '') return [];
  if (context.output === 'file') {
    return unless(
      fixture.savedFile()?.equals(BINARY_RESPONSE),
      'response',
      'the saved file is not the response',
    );
  }
  const wanted = feed?.marks ?? [RESPONSE_MARK];
  const hasAccents = feed || `${answer?.body}`.includes('é世');
  const isWhole = [...wanted, hasAccents ? 'é世' : ''].every((mark) => stdout.includes(mark));
  return [
    ...unless(isWhole, 'response', `it printed ${show(stdout)}`),
    ...unless(
      !feed?.late.length,
      'stream',
      `${feed?.late} came out only when the stream had ended`,
    ),
  ];
}

function redirectProblems({ wireCase, server, otherHost }: Fixture): Problem[] {
  if (!otherHost && !staysOnHost(wireCase)) return [];
  const [first, second] = server.arrivals;
  const arrival = otherHost ? otherHost.arrivals[0] : second;
  const repeats = wireCase.request.redirect?.repeatsRequest;
  const target = `${otherHost ? '' : '/files'}/moved?sig=a/b`;
  if (
    arrival?.method !== (repeats ? first.method : 'GET') ||
    decodeURIComponent(arrival.target) !== target
  ) {
    return unless(
      false,
      'redirect',
      `the redirect led to ${show(arrival && [arrival.method, arrival.target])}`,
    );
  }
  const credentials = ({ headers }) =>
    headers.filter(([name, value]) => name === 'authorization' || value.includes('secret'));
  if (otherHost) {
    return credentials(arrival).map(([header]) => ({
      aspect: 'redirect',
      header,
      message: `${header} was sent on to the other host`,
    }));
  }
  // A resource that has moved within its API still wants the credentials.
  return [
    ...unless(
      !repeats || credentials(arrival).length === credentials(first).length,
      'redirect',
      'the credentials did not reach the new address on the same host',
    ),
    ...unless(
      !repeats || arrival.body.equals(first.body),
      'redirect',
      'the body was not sent again',
    ),
  ];
}

function requestProblems(fixture: Fixture, meant: HttpRequest, { ownHeaders }: Runner): Problem[] {
  const { wireCase, server, job, host } = fixture;
  const { arrivals } = server;
  const isDigest = wireCase.request.auth?.scheme === 'digest';
  const allowed = isDigest || staysOnHost(wireCase) ? 2 : 1;
  if (arrivals.length === 0 || arrivals.length > allowed) {
    return unless(false, 'run', `${arrivals.length} requests arrived`);
  }
  const setting = { env: job.env, files: FILES, host, ownHeaders };
  return differences(meant, arrivals.at(isDigest ? -1 : 0), setting).map((each) => ({
    ...each,
    message: `${each.header ?? ''} meant ${show(each.expected)}\n  arrived ${show(each.actual)}`,
  }));
}

function allProblems(fixture: Fixture, meant: HttpRequest, outcome: Outcome, runner: Runner) {
  const { obstacle, answer } = fixture.wireCase;
  if (runner.parsedOnly) return runProblems(fixture, outcome, runner);
  if (obstacle) return obstacleProblems(fixture, outcome);
  if (answer?.framing?.startsWith('cut')) return cutProblems(fixture, outcome);
  const isError = /^[45]/.test(answer?.status ?? '');
  const found = [
    ...(isError ? errorProblems : runProblems)(fixture, outcome, runner),
    ...requestProblems(fixture, meant, runner),
  ];
  if (found.some(({ aspect }) => aspect === 'run')) return found;
  return [
    ...found,
    ...(isError ? [] : responseProblems(fixture, outcome)),
    ...redirectProblems(fixture),
  ];
}

export interface Verdict {
  /** All that went wrong, less what the snippet's declared limits foretell. */
  problems: string[];
  /** For each limit with an excuse that could show here, whether it did. */
  needed: Record<string, boolean>;
}

export function judge(fixture: Fixture, outcome: Outcome, runner: Runner): Verdict {
  const known = { ...EXCUSES, ...runner.excuses };
  const names = fixture.limits
    .map(({ name }) => name)
    .filter((name) => known[name] && !runner.parsedOnly);
  const hasStopped = outcome.exitCode > 0 && fixture.server.arrivals.length === 0;
  const stop = names.find((name) => hasStopped && known[name].stops?.test(said(outcome)));
  if (stop) return { problems: [], needed: { [stop]: true } };

  const remaining = (excused: string[]) => {
    const excuses = excused.map((name) => known[name]);
    const meant = excuses.reduce(
      (each, { sends }) => sends?.(each) ?? each,
      fixture.wireCase.request,
    );
    return allProblems(fixture, meant, outcome, runner).filter(
      (problem) => !excuses.some(({ allows }) => allows?.(problem, fixture, outcome)),
    );
  };
  const problems = remaining(names);
  const isNeeded = (name) =>
    remaining(names.filter((other) => other !== name)).length > problems.length;
  return {
    problems: problems.map(({ aspect, message }) => `${aspect}: ${message.trim()}`),
    needed: Object.fromEntries(names.map((name) => [name, isNeeded(name)])),
  };
}

/** The limits that were met, but never did what they foretell. */
export function needlessExcuses(verdicts: Verdict[]): string[] {
  const met = new Set(verdicts.flatMap(({ needed }) => Object.keys(needed)));
  return [...met].filter((name) => !verdicts.some(({ needed }) => needed[name]));
}
