import type { Operation, OperationFilter, OperationMatch } from './types';

type Test = (operation: Operation) => boolean;

/** `*` stays within a segment and `**` crosses them. Braces are a path's own, so they are text. */
function globPattern(glob: string): RegExp {
  const source = glob.replace(/\/\*{2,}(?=\/|$)|\*+|[^\w/]/g, (token) => {
    if (token.startsWith('/')) return '(?:/.*)?';
    if (token.startsWith('*')) return token === '*' ? '[^/]*' : '.*';
    return `\\${token}`;
  });
  return new RegExp(`^${source}$`, 's');
}

function listOf(given: string | readonly string[] | undefined): readonly string[] {
  return typeof given === 'string' ? [given] : (given ?? []);
}

/** One test for each kind of criterion that is given. */
function testsOf(match: OperationMatch = {}): Test[] {
  const globs = listOf(match.path).map(globPattern);
  const methods = listOf(match.method).map((method) => method.toUpperCase());
  const tags = listOf(match.tag);
  const ids = listOf(match.operationId);
  const tests: Test[] = [];
  if (globs.length > 0) tests.push(({ path }) => globs.some((glob) => glob.test(path)));
  if (methods.length > 0) tests.push(({ method }) => methods.includes(method.toUpperCase()));
  if (tags.length > 0) tests.push((each) => each.tags.some((tag) => tags.includes(tag)));
  if (ids.length > 0) tests.push(({ operationId }) => ids.some((id) => id === operationId));
  if (match.deprecated !== undefined) tests.push((each) => each.deprecated === match.deprecated);
  return tests;
}

/** Keeps the operations that meet every kind of criterion in `include` and none in `exclude`. */
export function filterOperations(
  operations: readonly Operation[],
  filter: OperationFilter = {},
): Operation[] {
  const wanted = testsOf(filter.include);
  const unwanted = testsOf(filter.exclude);
  return operations.filter(
    (each) => wanted.every((test) => test(each)) && !unwanted.some((test) => test(each)),
  );
}
