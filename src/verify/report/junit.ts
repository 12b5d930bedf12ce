import { NOT_IN_XML } from '../../builder/body/xml';
import { wellFormed } from '../../request/text';
import type { VerifyReport, VerifyResult } from '../types';
import { driftLines, resultName } from './causes';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

function xml(text: string): string {
  return wellFormed(text)
    .replace(NOT_IN_XML, '\ufffd')
    .replace(/[<>&"\r\x7f-\x9f\u202a-\u202e]/g, (character) => `&#${character.charCodeAt(0)};`);
}

type State = 'passed' | 'failure' | 'skipped';

/** Only what makes the command fail is a failure here. */
function stateOf({ outcome, known, drift }: VerifyResult, isStrict: boolean): State {
  if (!known && (outcome === 'failed' || (drift && isStrict))) return 'failure';
  return outcome === 'passed' ? 'passed' : 'skipped';
}

function testCase(result: VerifyResult, suite: string, state: State): string {
  const { outcome, status, message, fix, place, known } = result;
  const head = `    <testcase classname="${xml(suite)}" name="${xml(resultName(result))}"`;
  const drift = driftLines(result);
  if (state === 'passed' && drift.length === 0) return `${head}/>`;
  const prefix = known ? 'Known failure: ' : outcome === 'blocked' ? 'Blocked: ' : '';
  const said =
    outcome === 'passed'
      ? 'The response breaks its schema.'
      : prefix + [outcome === 'failed' && status, message].filter(Boolean).join(' ');
  // GitLab shows only the element's text, and other systems only the attribute.
  const detail = xml([said, ...drift, place, fix].filter(Boolean).join('\n'));
  const inner =
    state === 'passed'
      ? `<system-out>${detail}</system-out>`
      : `<${state} message="${xml(said)}">${detail}</${state}>`;
  return `${head}>\n      ${inner}\n    </testcase>`;
}

/** A suite for each target. */
export function junitReport({ results }: VerifyReport, isStrict = false): string {
  const counts = (some: readonly VerifyResult[]): string => {
    const count = (state: State): number =>
      some.filter((each) => stateOf(each, isStrict) === state).length;
    return `tests="${some.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}"`;
  };
  const suites = [...new Set(results.map(({ target }) => target))].flatMap((target) => {
    const own = results.filter((result) => result.target === target);
    const name = target ?? 'requests';
    return [
      `  <testsuite name="${xml(name)}" ${counts(own)}>`,
      ...own.map((result) => testCase(result, name, stateOf(result, isStrict))),
      '  </testsuite>',
    ];
  });
  return [
    DECLARATION,
    `<testsuites name="specsnip verify" ${counts(results)}>`,
    ...suites,
    '</testsuites>\n',
  ].join('\n');
}

/** For a run that could not start, so that CI still has a report that says why. */
export function junitError(message: string): string {
  const counts = 'tests="1" failures="0" errors="1" skipped="0"';
  return `${DECLARATION}
<testsuites name="specsnip verify" ${counts}>
  <testsuite name="server" ${counts}>
    <testcase classname="server" name="connect">
      <error message="${xml(message)}">${xml(message)}</error>
    </testcase>
  </testsuite>
</testsuites>
`;
}
