// The browser reads the URL after the click has returned, and does not say when it is done.
const KEEP_URL_MS = 60_000;

export function saveFile(name: string, content: BlobPart): void {
  // With this type the browser keeps the name as it is, and never shows the content as a page.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
