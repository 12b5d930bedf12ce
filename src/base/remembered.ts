const MOST_REMEMBERED = 5000;

/** A pure function of a text that keeps its results: a document has few names, and uses them often. */
export function remembered<Result extends NonNullable<unknown>>(
  compute: (text: string) => Result,
): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      results.set(text, (result = compute(text)));
    }
    return result;
  };
}
