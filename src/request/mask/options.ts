import type { MaskOptions, MaskReport } from './types';

export const BEST_EFFORT =
  'Masking is a best effort and cannot know every secret: read the result before you share it.';
const MOST_LISTED = 20;

/** Whether the masker has anything to do. It is loaded only then. */
export function wantsMasking(options: MaskOptions): boolean {
  return hidesCredentials(options) || options.omitBodies === true;
}

/** Whether masking was asked for. To name more secrets is to ask for it. */
export function hidesCredentials(options: MaskOptions): boolean {
  const { maskCredentials, maskNames, maskValues, credentials } = options;
  if (credentials === 'env') return true;
  return maskCredentials ?? Boolean(maskNames?.length || maskValues?.length);
}

/** The report in words. */
export function describeMasking(
  { secrets, binaryBodiesLeftOut: count }: Pick<MaskReport, 'secrets' | 'binaryBodiesLeftOut'>,
  most = MOST_LISTED,
): string {
  const listed = secrets.slice(0, most).map(({ placeholder }) => placeholder);
  const more = secrets.length > most ? ` and ${secrets.length - most} more` : '';
  return [
    listed.length > 0 ? `Masked: ${listed.join(', ')}${more}.` : 'Nothing was masked.',
    count > 0 &&
      `Left out ${count} binary ${count > 1 ? 'bodies' : 'body'}, which cannot be searched.`,
    BEST_EFFORT,
  ]
    .filter(Boolean)
    .join(' ');
}
