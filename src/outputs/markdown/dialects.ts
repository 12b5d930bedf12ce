import type { MarkdownTabs } from '../types';
import { fence, longerRun } from './fence';
import { hasDirective, oneLine, plainText } from './inline';
import { uncheckedLinks } from './local-links';

export interface Tab {
  readonly label: string;
  readonly lang: string;
  readonly code: string;
}

/** What differs between site generators. */
export interface Dialect {
  readonly extname: string;
  /** Follows the title of a page that has tabs. */
  readonly imports?: string;
  readonly tabs: (tabs: readonly Tab[]) => string;
  /** Keeps the links and images of a document's prose from failing the site's build. */
  readonly links?: (prose: string) => string;
  /** Keeps the site's template engine out of a heading's text, or out of whole blocks. */
  readonly guard?: (markdown: string, element: 'span' | 'div') => string;
}

function plainTab({ label, lang, code }: Tab): string {
  return `**${plainText(label)}**\n\n${fence(code, lang)}`;
}

function plainTabs(tabs: readonly Tab[]): string {
  return tabs.map(plainTab).join('\n\n');
}

/** For sites whose tabs hold only fences. Code with a directive is HTML, so it gets no tab. */
function fencesOnly(write: Dialect['tabs']): Dialect['tabs'] {
  return (tabs) => (tabs.some(({ code }) => hasDirective(code)) ? plainTabs(tabs) : write(tabs));
}

function docusaurusTab({ label, lang, code }: Tab): string {
  return `<TabItem value="${plainText(label)}">\n\n${fence(code, lang)}\n\n</TabItem>`;
}

function mkdocsTab({ label, lang, code }: Tab): string {
  const lines = fence(code, lang).split('\n');
  return `=== "${plainText(label)}"\n\n${lines.map((line) => line && `    ${line}`).join('\n')}`;
}

/** VitePress reads brackets and braces on the fence as its own, and puts the rest into HTML. */
function vitepressTab({ label, lang, code }: Tab): string {
  const title = oneLine(label)
    .replace(/[[{<]/g, '(')
    .replace(/[\]}>]/g, ')')
    .replace(/[`"]/g, "'");
  return fence(code, lang || 'text', `[${title}]`);
}

function vitepressGroup(tabs: readonly Tab[]): string {
  const fences = tabs.map(vitepressTab).join('\n\n');
  // A line of colons ends the group even inside a fence.
  const colons = longerRun(':', fences);
  return `${colons} code-group\n\n${fences}\n\n${colons}`;
}

function withoutVue(markdown: string, element: 'span' | 'div'): string {
  if (!/\{(?!target=)|&(?:#0*123|#x0*7b|lbrace|lcub);/i.test(markdown)) return markdown;
  if (element === 'div') return `<div v-pre>\n\n${markdown}\n\n</div>`;
  // A final backslash would escape the closing tag.
  return `<span v-pre>${markdown.replace(/\\$/, '$& ')}</span>`;
}

export const DIALECTS: Readonly<Record<MarkdownTabs, Dialect>> = {
  none: { extname: '.md', tabs: plainTabs },
  docusaurus: {
    extname: '.mdx',
    imports: "import Tabs from '@theme/Tabs';\nimport TabItem from '@theme/TabItem';",
    tabs: (tabs) => ['<Tabs groupId="client">', ...tabs.map(docusaurusTab), '</Tabs>'].join('\n'),
  },
  mkdocs: { extname: '.md', tabs: fencesOnly((tabs) => tabs.map(mkdocsTab).join('\n\n')) },
  vitepress: {
    extname: '.md',
    tabs: fencesOnly(vitepressGroup),
    guard: withoutVue,
    links: uncheckedLinks,
  },
};
