// The frame's sandbox stops scripts, and the page's policy stops loads. Neither stops a browser from
// opening a connection ahead of time, for a `<link>` or a link under the pointer: so those go too.
const ACTIVE_ELEMENTS =
  'script, link, meta, base, iframe, frame, object, embed, template, set, animate';
const ADDRESS_ATTRIBUTE = /^(?:href|src|srcset|action|formaction|poster|background|ping)$/;
const STYLE_ADDRESS = /@import[^;]*;?|url\((?!\s*['"]?(?:data:|#))[^)]*\)?/gi;
const MOST_PASSES = 4;

function stripAddresses(element: Element): void {
  for (const attribute of [...element.attributes]) {
    const { localName, value } = attribute;
    const isInlineImage = localName === 'src' && value.startsWith('data:image/');
    if (localName === 'style') attribute.value = value.replace(STYLE_ADDRESS, '');
    else if (ADDRESS_ATTRIBUTE.test(localName.replace(/^xlink:/, '')) && !isInlineImage) {
      element.removeAttributeNode(attribute);
    }
  }
  if (element.localName === 'style') {
    element.textContent = element.textContent.replace(STYLE_ADDRESS, '');
  }
}

function strip(html: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html');
  for (const element of page.querySelectorAll(ACTIVE_ELEMENTS)) element.remove();
  page.querySelectorAll('*').forEach(stripAddresses);
  return `<!doctype html>${page.documentElement.outerHTML}`;
}

/**
 * The page without anything that runs or names an address. Some markup reads differently the second
 * time, so this repeats until nothing changes; `undefined` when that does not happen.
 */
export function inertHtml(html: string): string | undefined {
  let current = html;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = strip(current);
    // Each reading drops one line break at the start of a `<pre>`, which changes nothing else.
    if (next.replaceAll('\n', '') === current.replaceAll('\n', '')) return current;
    current = next;
  }
  return undefined;
}
