import type { Need, Step } from '../plan/types';
import type { VerifyOutcome } from '../types';

export interface Verdict {
  readonly outcome: VerifyOutcome;
  readonly status?: number;
  readonly message?: string;
  /** The step that should have given what was missing. */
  readonly blocker?: Step;
  readonly fix?: string;
}

/** What is wanted, as a reader would say it: `{petId}`, `body.owner_id`. */
export function needName({ key, location }: Need): string {
  return location === 'path' ? `{${key.slice('path.'.length)}}` : key;
}

export function blocked(
  need: Need,
  blocker: Step | undefined,
  theirs: Verdict | undefined,
): Verdict {
  const how = !blocker?.isChosen
    ? 'is left out by the filters'
    : theirs?.outcome === 'passed'
      ? 'gave none'
      : theirs?.outcome === 'failed'
        ? 'failed'
        : `was ${theirs?.outcome ?? 'not sent'}`;
  const cause = blocker ? `${blocker.name} ${how}` : 'no operation makes or lists one';
  return { outcome: 'blocked', message: `It needs ${needName(need)}, and ${cause}.`, blocker };
}
