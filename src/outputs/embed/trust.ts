// A page is less trusted than the config. Under `verify`, a marker may choose what is sent, but it
// cannot have a variable read or another server called.
import { isFields } from '../../base/read';
import type { OperationOptions } from '../../builder';

/** Named one by one, so that a new option is left out until someone has thought about it. */
const HARMLESS = new Set<string>([
  'values',
  'headers',
  'optional',
  'properties',
  'missing',
  'mediaType',
  'example',
  'allExamples',
  'omit',
  'multiSegment',
  'variants',
  'prerequisites',
  'paginate',
  'stream',
  'checkStatus',
  'parseJson',
  'responses',
  'ignoreWarnings',
  // A page's upload is made-up bytes, whatever its name.
  'files',
] satisfies (keyof OperationOptions)[]);

const CHOOSES_SERVER = /^(?:server\.|(?:header\.)?(?:x-forwarded-)?host$)/i;

/** `onDrop` gets the name of each option, value or header that is left out. */
export function trustedPart(
  options: OperationOptions,
  onDrop: (name: string) => void,
): OperationOptions {
  function kept<T>(
    map: Record<string, T> = {},
    prefix: string,
    isSafe: (key: string, value: T) => boolean,
  ): [string, T][] {
    return Object.entries(map).filter(
      ([key, value]) => isSafe(key, value) || void onDrop(prefix + key),
    );
  }

  const { values, headers, variants } = options;
  const trusted: OperationOptions = Object.fromEntries(
    kept({ ...options }, '', (key) => HARMLESS.has(key)),
  );
  trusted.values &&= Object.fromEntries(
    kept(values, 'values.', (key) => !CHOOSES_SERVER.test(key)),
  );
  // A map in a header's place is a credential, which is read from the environment.
  trusted.headers &&= Object.fromEntries(
    kept(headers, 'headers.', (name, value) => !CHOOSES_SERVER.test(name) && !isFields(value)),
  );
  trusted.variants &&= Object.fromEntries(
    Object.entries(variants!).map(([name, each]) => [name, trustedPart(each, onDrop)]),
  );
  return trusted;
}
