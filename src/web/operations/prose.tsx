import MarkdownIt from 'markdown-it';
import { type ComponentChildren, h, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';

// Authors write Markdown inside a `<p>` too, which CommonMark's HTML blocks would leave as it is.
const markdown = new MarkdownIt({ html: true }).disable('html_block');

const KEPT = new Set(
  'p br hr ul ol li dl dt dd blockquote pre code kbd b strong i em s del sub sup table thead tbody tr th td'.split(
    ' ',
  ),
);
const DROPPED = new Set(
  'script style template svg math iframe object noscript textarea select title'.split(' '),
);
const OPENS_ELSEWHERE = /^(?:https?:\/\/|mailto:)/i;

function link(address: string | null, children: ComponentChildren): ComponentChildren {
  if (!OPENS_ELSEWHERE.test(address ?? '')) return children;
  return (
    <a href={address!} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

/** Builds its own elements from a short list, so no attribute but a link's address gets through. */
function sanitised(node: Node): ComponentChildren {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : null;
  const name = node.localName;
  if (DROPPED.has(name) || (name === 'p' && !node.hasChildNodes())) return null;
  // Showing it would be a request.
  if (name === 'img') return link(node.getAttribute('src'), node.getAttribute('alt') || 'image');
  const children = [...node.childNodes].map(sanitised);
  if (name === 'a') return link(node.getAttribute('href'), children);
  if (KEPT.has(name)) return h(name, null, ...children);
  if (/^h\d$|^summary$/.test(name)) return h('p', null, h('strong', null, children));
  // `Bearer <token>` is prose.
  return node instanceof HTMLUnknownElement || name.includes('-')
    ? [`<${name}>`, children]
    : children;
}

/** A description, from Markdown with HTML in it. A parsed document runs and fetches nothing. */
export function Prose({ text }: { text: string }): VNode {
  const content = useMemo(() => {
    const { body } = new DOMParser().parseFromString(`<body>${markdown.render(text)}`, 'text/html');
    return [...body.childNodes].map(sanitised);
  }, [text]);
  return <>{content}</>;
}
