// `vitepress build` fails for a link to a page that the site lacks, or to localhost, and for an
// image that is no file beside the page. A description was not written for that site.
import { DEFINITION, LINK_END, plainText } from './inline';

const TOKEN = new RegExp(
  String.raw`\\.|\x60[^\x60\n]*\x60|\n\s*\n|!?\[|${LINK_END}|\](?:\[(?<label>[\w .-]*)\](?!\())?|//(?=localhost:)`,
  'gi',
);

interface Destination {
  readonly address: string;
  readonly title: string;
}

function isLocal(address: string): boolean {
  return !/^(?:[a-z]+:|\/\/)/i.test(address) || /^(?:[a-z]+:)?\/\/localhost:/i.test(address);
}

function labelKey(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** VitePress leaves a link with a `target` alone, so it does not turn `.md` into `.html` either. */
function linkEnd({ address, title }: Destination): string {
  return `](${address.replace(/^([^?#]*)\.md(?=[?#]|$)/, '$1.html')}${title}){target="_self"}`;
}

/** Vue imports what `src` names, but only in lower case. A lone tag would start a block of HTML. */
function image(text: string, { address }: Destination): string {
  return `<span><img SRC="${address}" alt="${plainText(text)}"></span>`;
}

/** Rewrites prose that `safeInline` has passed. Its links and images stay, but go unchecked. */
export function uncheckedLinks(prose: string): string {
  const defined = new Map<string, Destination>();
  const text = prose.replace(/^.*\]:.*/gm, (line) => {
    const [, name, address = '', title = ''] = DEFINITION.exec(line) ?? [];
    if (!name || !isLocal(address)) return line;
    defined.set(labelKey(name.replace(/^ *\[|\]: +$/g, '')), { address, title });
    return '';
  });
  const openings: number[] = [];
  let result = '';
  let copied = 0;
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    result += text.slice(copied, index);
    copied = index + token.length;
    if (/^!?\[/.test(token)) openings.push(result.length);
    if (token.startsWith('\n')) openings.length = 0;
    if (!token.startsWith(']')) {
      result += token === '//' ? '&#47;&#47;' : token;
      continue;
    }
    const opening = openings.pop();
    const inner = result.slice(opening ?? result.length).replace(/^!?\[/, '');
    const { address, title = '', label } = groups!;
    const destination = address ? { address, title } : defined.get(labelKey(label || inner));
    // What looks like an address may hold another link, unless it surely is one.
    if (address && (opening === undefined || address.includes(']('))) {
      result += `]&#40;${plainText(token.slice(2)).replaceAll('//', '&#47;&#47;')}`;
    } else if (opening === undefined || !destination || !isLocal(destination.address)) {
      result += token;
    } else if (result[opening] === '!')
      result = result.slice(0, opening) + image(inner, destination);
    else result += linkEnd(destination);
  }
  return result + text.slice(copied);
}

/** Astro fails for a relative image that is no file beside the page, so it becomes a link. */
export function imagesAsLinks(prose: string): string {
  return prose.replace(/(\\.|`[^`\n]*`)|!+(?=\[)(?!\[[^[\]\n]*\]\((?:https?:)?\/)/g, '$1');
}
