// The login that starts a run. A server with no accounts yet needs the sign-up's sample before it.
import { SpecsnipError } from '../../base/diagnostics';
import type { Step } from '../plan/types';
import type { Session } from '../send/session';
import type { Runner } from './runner';
import type { RunnerSettings, Verdict } from './types';

function whyNoAccount({ name, isChosen }: Step, verdict: Verdict | undefined): string {
  if (verdict?.outcome === 'failed')
    return `The sign-up at ${name} failed too: ${verdict.status ?? ''} ${verdict.message}`;
  const otherwise = isChosen
    ? 'use --changes all on a throw-away server'
    : 'let the filters pass it';
  return `Set the login's "values" or "fromEnv" to an account that exists, or ${otherwise}, so that ${name} creates one.`;
}

/** Throws when the server refuses it. */
export async function logInFirst(
  session: Session,
  runner: Runner,
  { steps, changes }: Pick<RunnerSettings, 'steps' | 'changes'>,
): Promise<void> {
  const signUp = steps.find(({ node }) => node.session === 'signup');
  try {
    return await session.start();
  } catch (error) {
    if (!signUp || !(error instanceof SpecsnipError)) throw error;
    // An account can seldom be removed again, which `--changes own` would have to do.
    if (changes === 'all') await runner.runEarly(signUp);
    const verdict = runner.verdicts.get(signUp);
    if (verdict?.outcome === 'passed') return session.start();
    const refusal = error.message.replace(/\.?$/, '.');
    throw new SpecsnipError(error.code, `${refusal} ${whyNoAccount(signUp, verdict)}`);
  }
}
