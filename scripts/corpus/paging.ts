// Counts the lists whose paging is inferred, in each provider's largest description of up to 3 MB.
//   npm run corpus:paging
import { readFileSync, statSync } from 'node:fs';
import { documentEntries } from '../../src/api';
import { corpusDocuments } from './documents';

const LARGEST = 3_000_000;

const files = corpusDocuments()
  .filter(({ name }) => name.startsWith('directory/'))
  .map(({ name, file }) => ({
    provider: name.split('/')[1]!.replace(/\.json$/, ''),
    file,
    size: statSync(file).size,
  }))
  .filter(({ size }) => size <= LARGEST)
  .sort((a, b) => a.size - b.size);
const counts: Record<string, number> = {};
const count = (what: string): number => (counts[what] = (counts[what] ?? 0) + 1);

for (const file of new Map(files.map((each) => [each.provider, each.file])).values()) {
  const { items, workflows } = documentEntries(JSON.parse(readFileSync(file, 'utf8')), {
    paginate: true,
  });
  const styles = items.flatMap((item) => {
    const { workflow, warnings } = workflows().forOperation(item);
    return workflow?.steps[0]!.paging!.style ?? (warnings.length > 0 ? 'unclear' : []);
  });
  styles.forEach(count);
  count('providers');
  if (styles.length > 0) count('providers with signs of paging');
  if (styles.some((style) => style !== 'unclear')) count('providers with inferred paging');
}
console.table(counts);
