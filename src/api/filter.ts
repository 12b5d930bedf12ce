import { asTexts } from '../base/read';
import type { ItemIdentity } from '../request/item';

/** Each criterion is one value or a list of alternatives. An empty list is no criterion. */
export interface ItemMatch {
  /** Globs: `*` stays within a segment, `**` crosses them. */
  path?: string | readonly string[];
  method?: string | readonly string[];
  tag?: string | readonly string[];
  operationId?: string | readonly string[];
  deprecated?: boolean;
  /** The names of workflows. No operation meets this, and no workflow meets the others. */
  workflow?: string | readonly string[];
}

export interface ItemFilter {
  /** An item must meet every criterion here. */
  include?: ItemMatch;
  /** An item that meets any criterion here is left out. */
  exclude?: ItemMatch;
}

type Test = (item: ItemIdentity) => boolean;

/** `*` stays within a segment and `**` crosses them. Braces are a path's own, so they are text. */
function globPattern(glob: string): RegExp {
  const source = glob.replace(/\/\*{2,}(?=\/|$)|\*+|[^\w/]/g, (token) => {
    if (token.startsWith('/')) return '(?:/.*)?';
    if (token.startsWith('*')) return token === '*' ? '[^/]*' : '.*';
    return `\\${token}`;
  });
  return new RegExp(`^${source}$`, 's');
}

/** One test for each kind of criterion that is given. */
function testsOf(match: ItemMatch = {}): Test[] {
  const globs = asTexts(match.path).map(globPattern);
  const methods = asTexts(match.method).map((method) => method.toUpperCase());
  const tags = asTexts(match.tag);
  const ids = asTexts(match.operationId);
  const tests: Test[] = [];
  if (globs.length > 0) tests.push(({ path }) => globs.some((glob) => glob.test(path)));
  if (methods.length > 0) tests.push(({ method }) => methods.includes(method.toUpperCase()));
  if (tags.length > 0) tests.push((each) => each.tags.some((tag) => tags.includes(tag)));
  if (ids.length > 0) tests.push(({ operationId }) => ids.some((id) => id === operationId));
  if (match.deprecated !== undefined) tests.push((each) => each.deprecated === match.deprecated);
  const names = asTexts(match.workflow);
  const onOperations = tests.map(
    (test): Test =>
      (each) =>
        each.workflow === undefined && test(each),
  );
  const isNamed: Test = ({ workflow }) => workflow !== undefined && names.includes(workflow);
  return names.length > 0 ? [...onOperations, isNamed] : onOperations;
}

/** Whether an item meets every kind of criterion in `include` and none in `exclude`. A workflow with an excluded step is excluded. */
export function passes({ include, exclude }: ItemFilter): Test {
  const wanted = testsOf(include);
  const unwanted = testsOf(exclude);
  const isExcluded: Test = (item) => unwanted.some((test) => test(item));
  return (item) =>
    wanted.every((test) => test(item)) && !isExcluded(item) && !item.operations?.some(isExcluded);
}
