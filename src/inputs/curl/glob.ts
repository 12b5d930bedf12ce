// curl makes several URLs of one with `{a,b}` and `[1-3]`, unless a backslash stands before them.

const MOST_URLS = 100;
const PATTERN =
  /\\([[\]{}])|\{\{[^{}]*\}\}|\{([^{}[\]]+)\}|\[(\d{1,9}|[a-zA-Z])-(\d{1,9}|[a-zA-Z])(?::([1-9]\d*))?\]/g;

function range(from: string, to: string, step: number): string[] | undefined {
  const isNumeric = /\d/.test(from);
  if (isNumeric !== /\d/.test(to)) return undefined;
  const [first, last] = [from, to].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
  if (last! < first!) return undefined;
  const length = Math.min(Math.floor((last! - first!) / step), MOST_URLS) + 1;
  return Array.from({ length }, (_, index) => first! + index * step).map((value) =>
    isNumeric ? String(value).padStart(from.length, '0') : String.fromCharCode(value),
  );
}

/** Brackets that curl would refuse stay as they are, since guides print them so. */
export function expandUrl(url: string, caveats: string[]): string[] {
  let urls = [''];
  let copied = 0;
  for (const match of url.matchAll(PATTERN)) {
    const [whole, escaped, set, from, to, step = '1'] = match;
    const choices = set?.split(',') ??
      (from && range(from, to!, Number(step))) ?? [escaped ?? whole];
    if (set && choices.length === 1) {
      caveats.push(`curl takes ${whole} for a list of one, and sends it without the braces.`);
    }
    const before = url.slice(copied, match.index);
    urls = urls.flatMap((start) => [...choices].map((choice) => start + before + choice));
    copied = match.index + whole.length;
    if (urls.length <= MOST_URLS) continue;
    caveats.push(`Only the first ${MOST_URLS} URLs of its pattern are read.`);
    urls.length = MOST_URLS;
  }
  return urls.map((start) => start + url.slice(copied));
}
