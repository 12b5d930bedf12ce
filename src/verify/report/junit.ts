import { wellFormed } from '../../request/text';
import type { VerifyReport, VerifyResult } from '../types';

const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

function xml(text: string): string {
  return wellFormed(text)
    .replace(NOT_IN_XML, '\ufffd')
    .replace(/[<>&"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function isNewFailure({ outcome, known }: VerifyResult): boolean {
  return outcome === 'failed' && !known;
}

function testCase(result: VerifyResult, suite: string): string {
  const { method, path, outcome, status, message, fix, place, known } = result;
  const head = `    <testcase classname="${xml(suite)}" name="${xml(`${method} ${path}`)}"`;
  if (outcome === 'passed') return `${head}/>`;
  const prefix = known ? 'Known failure: ' : outcome === 'blocked' ? 'Blocked: ' : '';
  const said = xml(prefix + [outcome === 'failed' && status, message].filter(Boolean).join(' '));
  const detail = xml([place, fix].filter(Boolean).join('\n'));
  const inner = isNewFailure(result)
    ? `<failure message="${said}">${detail}</failure>`
    : `<skipped message="${said}"/>`;
  return `${head}>\n      ${inner}\n    </testcase>`;
}

function counts(results: readonly VerifyResult[]): string {
  const failures = results.filter(isNewFailure).length;
  const passed = results.filter(({ outcome }) => outcome === 'passed').length;
  return `tests="${results.length}" failures="${failures}" errors="0" skipped="${results.length - failures - passed}"`;
}

/** A suite for each target. Only what makes the command fail is a failure here. */
export function junitReport({ results }: VerifyReport): string {
  const suites = [...new Set(results.map(({ target }) => target))].flatMap((target) => {
    const own = results.filter((result) => result.target === target);
    const name = target ?? 'requests';
    return [
      `  <testsuite name="${xml(name)}" ${counts(own)}>`,
      ...own.map((result) => testCase(result, name)),
      '  </testsuite>',
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="specsnip verify" ${counts(results)}>`,
    ...suites,
    '</testsuites>\n',
  ].join('\n');
}
