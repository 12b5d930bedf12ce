/**
 * `items.map(convert)`, for the paths that every snippet takes. Once V8 has optimised a call of
 * `map`, its result is another kind of array, and all code that has read the first kind is thrown
 * away and compiled again.
 */
export function mapped<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Result[] {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) results.push(convert(items[index]!, index));
  return results;
}
