import type { MarkdownTabs } from '../types';
import { fence, longerRun } from './fence';
import { hasDirective, oneLine, plainText } from './inline';
import { imagesAsLinks, uncheckedLinks } from './local-links';

export interface Tab {
  readonly label: string;
  readonly lang: string;
  readonly code: string;
}

/** What differs between site generators. */
export interface Dialect {
  readonly extname: string;
  /** Its tabs do not work in a `.md` file. */
  readonly needsMdx?: boolean;
  /** A page's title stands in its front matter, and not in a heading. */
  readonly hasTitleKey?: boolean;
  /** What follows a page's name in a link, if not its extension. */
  readonly linkEnding?: string;
  /** The statements that import those of the tabs' components that a page lacks. */
  readonly imports?: (isLacking: (component: string) => boolean) => string;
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

const COMPONENTS = ['Tabs', 'TabItem'];

/** Docusaurus and Starlight differ only in their attributes. */
function componentTabs(groupKey: string, labelKey: string): Dialect['tabs'] {
  const item = ({ label, lang, code }: Tab): string =>
    `<TabItem ${labelKey}="${plainText(label)}">\n\n${fence(code, lang)}\n\n</TabItem>`;
  return (tabs) => [`<Tabs ${groupKey}="client">`, ...tabs.map(item), '</Tabs>'].join('\n');
}

const docusaurusImports: Dialect['imports'] = (isLacking) =>
  COMPONENTS.filter(isLacking)
    .map((name) => `import ${name} from '@theme/${name}';`)
    .join('\n');

const starlightImports: Dialect['imports'] = (isLacking) => {
  const names = COMPONENTS.filter(isLacking).join(', ');
  return names && `import { ${names} } from '@astrojs/starlight/components';`;
};

function mkdocsTab({ label, lang, code }: Tab): string {
  const lines = fence(code, lang).split('\n');
  return `=== "${plainText(label)}"\n\n${lines.map((line) => line && `    ${line}`).join('\n')}`;
}

/** On a fence's first line, sites read brackets and braces as their own, and put the rest into HTML. */
function fenceTitle(label: string): string {
  return oneLine(label)
    .replace(/[[{<]/g, '(')
    .replace(/[\]}>]/g, ')')
    .replace(/[`"]/g, "'");
}

function mintlifyGroup(tabs: readonly Tab[]): string {
  const fences = tabs.map(({ label, lang, code }) =>
    fence(code, lang || 'text', fenceTitle(label)),
  );
  return ['<CodeGroup>', ...fences, '</CodeGroup>'].join('\n\n');
}

function vitepressGroup(tabs: readonly Tab[]): string {
  const fences = tabs
    .map(({ label, lang, code }) => fence(code, lang || 'text', `[${fenceTitle(label)}]`))
    .join('\n\n');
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
    imports: docusaurusImports,
    tabs: componentTabs('groupId', 'value'),
  },
  starlight: {
    extname: '.mdx',
    needsMdx: true,
    hasTitleKey: true,
    linkEnding: '/',
    imports: starlightImports,
    tabs: componentTabs('syncKey', 'label'),
    links: imagesAsLinks,
  },
  mintlify: { extname: '.mdx', hasTitleKey: true, linkEnding: '', tabs: fencesOnly(mintlifyGroup) },
  mkdocs: { extname: '.md', tabs: fencesOnly((tabs) => tabs.map(mkdocsTab).join('\n\n')) },
  vitepress: {
    extname: '.md',
    tabs: fencesOnly(vitepressGroup),
    guard: withoutVue,
    links: uncheckedLinks,
  },
};
