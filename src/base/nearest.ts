const LONGEST_COMPARED = 200;

/** Two neighbours that change places count as one edit. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = isSwap ? earlier[j - 2]! + 1 : Infinity;
      row.push(Math.min(substitution, swap, previous[j]! + 1, row[j - 1]! + 1));
    }
    [earlier, previous] = [previous, row];
  }
  return previous[b.length]!;
}

/** The candidates most like a mistyped name, best first. */
export function nearest(typed: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = typed.toLowerCase().slice(0, LONGEST_COMPARED);
  const ranked = [...candidates].map((name) => {
    const folded = name.toLowerCase().slice(0, LONGEST_COMPARED);
    const distance = editDistance(wanted, folded);
    const contained = wanted.length > 2 && folded.includes(wanted);
    return { name, score: contained ? distance / folded.length : distance };
  });
  ranked.sort((a, b) => a.score - b.score);
  const worstOffered = (ranked[0]?.score ?? 0) + 1;
  return ranked
    .filter(({ score }) => score <= worstOffered)
    .slice(0, count)
    .map(({ name }) => name);
}

/** A sentence to append to an error, with its leading space; empty without candidates. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const names = nearest(typed, candidates);
  return names.length > 0 ? ` Did you mean ${names.join(' or ')}?` : '';
}

/** The candidate that a name is only a slip away from, if there is one. */
export function likelyMeant(typed: string, candidates: Iterable<string>): string | undefined {
  const fold = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');
  const wanted = fold(typed.slice(0, LONGEST_COMPARED));
  let least = wanted.length < 4 ? 1 : wanted.length < 5 ? 2 : 3;
  let found: string | undefined;
  for (const name of candidates) {
    const folded = fold(name);
    if (Math.abs(folded.length - wanted.length) >= least) continue;
    const distance = editDistance(wanted, folded);
    if (distance < least && (distance < 2 || wanted.length > 6)) [least, found] = [distance, name];
  }
  return found;
}
