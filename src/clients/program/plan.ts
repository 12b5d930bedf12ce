// What is settled for each step before any code is written.
import type { Warning } from '../../base/diagnostics';
import type { HttpRequest } from '../../request/model';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { sanitize } from '../../request/sanitize';
import { displayText, withEncoding } from '../../request/text';
import { testedBy } from '../../workflow/flow';
import type { Step } from '../../workflow/model';
import { NoSample } from '../no-sample';
import type { Captures } from './captures';
import { isKnownAtStart } from './head';

export interface PlannedStep {
  readonly step: Step;
  readonly request: HttpRequest;
  readonly prepared: PreparedRequest;
  /** The program follows it. The library does not. */
  readonly followsRedirect: boolean;
  /** A redirect is a success, since what counts is where it points. */
  readonly acceptsRedirect: boolean;
  readonly readsBody: boolean;
  readonly saveAs: string | undefined;
}

function expectsRedirect(step: Step): boolean {
  const operands = testedBy({ ...step, retries: [] });
  return operands.some(
    (operand, index) =>
      typeof operand === 'object' &&
      'literal' in operand &&
      /^30[1-8]$/.test(String(operand.literal)) &&
      operands[index ^ 1] === 'status',
  );
}

export function planStep(step: Step, captures: Captures, warnings: Warning[]): PlannedStep {
  const given = sanitize(step.request, warnings);
  const { origin, hasCustomCredentials } = prepare(given);
  if (!isKnownAtStart(origin))
    throw new NoSample('a response would choose the host that it goes to.');
  const sources = captures.sourcesIn(step);
  const readsLocation = sources.some((each) => 'header' in each && /^location$/i.test(each.header));
  const readsBody = !!(step.paging ?? step.until) || sources.some((source) => 'path' in source);
  const mayRedirect = given.followRedirects === true;
  const isLinked = step.paging?.style === 'url' || step.paging?.style === 'link';
  const stops = mayRedirect || expectsRedirect(step) || (isLinked && hasCustomCredentials);
  const { baseUrl, response } = given;
  const request: HttpRequest = {
    ...given,
    baseUrl:
      typeof baseUrl === 'string'
        ? baseUrl
        : baseUrl.map((part) =>
            typeof part === 'object' && part.from && captures.staysEncoded(part.from)
              ? withEncoding(part, undefined)
              : part,
          ),
    // Left alone, each library asks for what it can decode.
    headers: given.headers.filter(
      ({ name, value }) => !/^accept-encoding$/i.test(name) || displayText(value) === 'identity',
    ),
    followRedirects: stops ? false : undefined,
    redirect: undefined,
  };
  const prepared = prepare(request);
  warnings.push(...prepared.warnings);
  return {
    step,
    request,
    prepared,
    followsRedirect: mayRedirect && !readsLocation && !expectsRedirect(step),
    acceptsRedirect: mayRedirect && readsLocation,
    readsBody,
    saveAs: response?.kind === 'file' && !readsBody ? response.saveAs : undefined,
  };
}

/** Names the step in the reason why there is no program. */
export function inStep<T>({ id }: Step, make: () => T): T {
  try {
    return make();
  } catch (error) {
    throw error instanceof NoSample ? new NoSample(`step "${id}": ${error.message}`) : error;
  }
}
