// The login that starts a run. A server with no accounts yet needs the sign-up's sample before it.
import { SpecsnipError } from '../../base/diagnostics';
import { NO_EDITS } from '../plan/request';
import type { Step } from '../plan/types';
import { messageOf } from '../search/message';
import type { Session } from '../send/session';
import type { Transport } from '../send/types';
import type { Runner } from './runner';
import { passes } from './status';
import type { RunnerSettings, Verdict } from './types';

/** What the server says to a sample that is sent outside the run's order. */
export async function sendAlone(step: Step, transport: Transport): Promise<Verdict> {
  const refusal = transport.refusal(step);
  if (refusal) return { outcome: 'skipped', message: refusal };
  const response = await transport.send(step, NO_EDITS);
  const { status } = response;
  return passes(step, response)
    ? { outcome: 'passed', status }
    : { outcome: 'failed', status, message: messageOf(response) };
}

function whyNoAccount({ name }: Step, verdict: Verdict | undefined): string {
  return verdict?.outcome === 'failed'
    ? `The sign-up at ${name} failed too: ${verdict.status ?? ''} ${verdict.message}`
    : `Set the login's "values" or "fromEnv" to an account that exists, or use --changes all on a throw-away server, so that ${name} creates one.`;
}

/** Throws when the server refuses it. */
export async function logInFirst(
  session: Session,
  runner: Runner,
  { steps, changes, direct }: Pick<RunnerSettings, 'steps' | 'changes' | 'direct'>,
): Promise<void> {
  const signUp = steps.find(({ node }) => node.session === 'signup');
  try {
    return await session.start();
  } catch (error) {
    if (!signUp || (changes === 'all' && signUp.skip) || !(error instanceof SpecsnipError))
      throw error;
    // An account can seldom be removed again, which `--changes own` would have to do.
    const maySend = changes === 'all';
    if (maySend) await runner.runEarly(signUp);
    // The filters choose what is verified. Like the login, the sign-up is needed whatever they say.
    const verdict =
      maySend && !signUp.isChosen ? await sendAlone(signUp, direct) : runner.verdicts.get(signUp);
    if (verdict?.outcome === 'passed') return session.start();
    const refusal = error.message.replace(/\.?$/, '.');
    throw new SpecsnipError(error.code, `${refusal} ${whyNoAccount(signUp, verdict)}`);
  }
}
