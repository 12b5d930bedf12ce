import '../clients/built-in';
import { render } from 'preact';
import { DATA_ELEMENT } from '../outputs/html-data';
import { serveJobs } from './export/worker';
import { openSource } from './input/source';
import { offerSdks } from './sdks';
import { App } from './shell/app';
import { addDecoders } from './traffic/decoders';
import { followHistory } from './ui/address';

function showPage(): void {
  const text = document.getElementById(DATA_ELEMENT)?.textContent;
  const published = text
    ? { opened: openSource({ kind: 'published', text }), files: [] }
    : undefined;
  followHistory();
  offerSdks(published?.opened.options ?? {});
  render(<App published={published} />, document.getElementById('app') as HTMLElement);
}

addDecoders();
// One script is both the page and its worker.
if (typeof document === 'undefined') serveJobs();
else showPage();
