// Sends a step's request without any snippet.
import { prepare, type PreparedRequest } from '../../request/prepare';
import { stepRequests } from '../plan/request';
import type { Step } from '../plan/types';
import { notSent } from './response';
import { type Channel, sendRequest } from './outgoing.node';
import type { Transport } from './types';

export function isStream({ response, handling }: PreparedRequest, { scope }: Step): boolean {
  const wish = handling?.stream ?? scope.options.stream;
  return wish === true || (wish !== false && response.kind === 'stream');
}

export function directTransport(channel: Channel): Transport {
  return {
    refusal: () => undefined,
    async send(step, edits, signal) {
      const { variants, warnings } = stepRequests(step, edits);
      if (!variants[0]) return notSent(warnings.at(-1)?.message ?? 'It has no sample.');
      const request = prepare(variants[0].request);
      return sendRequest(request, channel, { signal, expectsStream: isStream(request, step) });
    },
  };
}
