// A workflow that signs in by itself may have the only credential that can read and remove its records.
import { isCredential } from '../../request/prepare';
import { secretsIn } from '../../request/text';
import type { Step as WorkflowStep } from '../../workflow/model';
import { isAuthorization } from '../send/login.node';
import type { Outgoing, Send } from '../send/types';

/** The credentials that a workflow's changes to one API took from earlier responses. */
export class WorkflowLogin {
  private readonly headers = new Map<string, string>();

  note({ request }: WorkflowStep, sent: Pick<Outgoing, 'headers'>): void {
    const names = request.headers
      .filter((each) => isCredential(each) || isAuthorization(each))
      .filter(({ value }) => secretsIn(value).some(({ from }) => from))
      .map(({ name }) => name.toLowerCase());
    for (const [name, value] of sent.headers)
      if (names.includes(name.toLowerCase())) this.headers.set(name.toLowerCase(), value);
  }

  /** Sends with those credentials in place of the run's. */
  around(send: Send): Send {
    return (outgoing, options) => {
      const others = outgoing.headers.filter(([name]) => !this.headers.has(name.toLowerCase()));
      return send({ ...outgoing, headers: [...others, ...this.headers] }, options);
    };
  }
}
