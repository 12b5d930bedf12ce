import type { CorpusDocument } from './documents';
import { examine, noFindings } from './examine';

process.on('message', async (document: CorpusDocument) => {
  const findings = await examine(document).catch((error: Error) => ({
    ...noFindings(document.name),
    crash: error.stack,
  }));
  process.send!(findings);
});
