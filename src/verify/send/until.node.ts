// Repeats a request until a job has reached a state.
import { type Json, stringifyJson, valueText } from '../../base/json';
import type { Until } from '../../workflow/model';
import { jsonAt } from '../../workflow/values';
import { bodyJson, isSuccess, secondsAsked } from './response';
import { pause } from './pause.node';
import type { HttpResponse } from './types';

type FieldValue = Until['wanted'][number];

function holds(json: Json | undefined, { path, value }: FieldValue): boolean {
  return valueText(jsonAt(json, path) ?? null) === valueText(value);
}

function stateIn(json: Json | undefined, { path }: FieldValue): string {
  const value = jsonAt(json, path);
  return `${path.join('/')} is ${value === undefined ? 'missing' : stringifyJson(value)}`;
}

/** The last response. It has a `fault` when the job failed, or the time ran out. */
export async function sendUntil(
  { wanted, failOn, interval, maxWait }: Until,
  send: () => Promise<HttpResponse>,
  signal?: AbortSignal,
): Promise<HttpResponse> {
  const deadline = Date.now() + maxWait * 1000;
  for (;;) {
    const response = await send();
    if (!isSuccess(response) || response.fault) return response;
    const json = bodyJson(response);
    const open = wanted.find((expected) => !holds(json, expected));
    if (!open) return response;
    const failure = failOn.find((expected) => holds(json, expected));
    if (failure) return { ...response, fault: `The wait ended: ${stateIn(json, failure)}.` };
    const left = (deadline - Date.now()) / 1000;
    const seconds = Math.min(Math.max(secondsAsked(response) ?? 0, interval), left);
    if (left <= 0 || !(await pause(seconds, signal))) {
      const fault = `After ${maxWait} s ${stateIn(json, open)}, not ${stringifyJson(open.value)}.`;
      return { ...response, fault };
    }
  }
}
