import type { Finding, Scan } from './scan';

/** The outermost first. Of two for one stretch, the one that knows more. */
function byPlace(one: Finding, other: Finding): number {
  const weight = ({ isKept, quote, claim, secret }: Finding): number =>
    isKept ? 8 : (quote ? 4 : 0) + (claim ? 2 : 0) + (secret ? 1 : 0);
  return one.start - other.start || other.end - one.end || weight(other) - weight(one);
}

/** The scanned text with a placeholder for each secret. */
export function rewrite(scan: Scan): string {
  const { text, findings, search } = scan;
  let result = '';
  let done = 0;
  let keptUntil = 0;
  for (const { start, end, secret, claim, quote, inner, isKept } of findings.sort(byPlace)) {
    if (isKept) keptUntil = Math.max(keptUntil, end);
    if (isKept || end <= done || (claim && end <= keptUntil)) continue;
    const mark = quote ? text.slice(...quote) || '"' : '';
    const replacement = inner
      ? inner.encode(rewrite(inner.scan))
      : mark + search.vault.placeholderFor(secret!, claim) + mark;
    // Of two secrets that overlap, the second takes what the first has left.
    result += text.slice(done, Math.max(start, done)) + replacement;
    done = end;
  }
  return result + text.slice(done);
}
