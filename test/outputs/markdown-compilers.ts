import MarkdownIt from 'markdown-it';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run, TOOLS } from '../support/toolchain';

/** Turns pages into HTML as a site generator would. It rejects when one does not compile. */
export interface Compiler {
  isInstalled: () => boolean;
  compile: (pages: string[]) => Promise<string[]>;
}

const markdownIt = new MarkdownIt({ html: true, linkify: true });

export const commonMark: Compiler = {
  isInstalled: () => true,
  compile: async (pages) => pages.map((page) => markdownIt.render(page)),
};

class Html {
  constructor(readonly text: string) {}
}

function toHtml(child: unknown): string {
  if (Array.isArray(child)) return child.map(toHtml).join('');
  return child instanceof Html ? child.text : markdownIt.utils.escapeHtml(String(child ?? ''));
}

function element(type, props) {
  if (typeof type === 'function') return type(props);
  return new Html(`<${type}>${toHtml(props.children)}</${type}>`);
}

const TABS_IMPORTS = /^import (?:Tabs from .*\nimport TabItem from|\{ Tabs, TabItem \} from) .*$/m;
const components = {
  Tabs: ({ children }) => new Html(toHtml(children)),
  TabItem: ({ value, label = value, children }) =>
    new Html(`<label>${toHtml(label)}</label>${toHtml(children)}`),
  CodeGroup: ({ children }) => new Html(toHtml(children)),
};

/** Runs each page too, so that an expression or an import that slipped through fails. */
export const mdx: Compiler = {
  isInstalled: () => true,
  async compile(pages) {
    const { compileSync, evaluateSync } = await import('@mdx-js/mdx');
    const runtime = { Fragment: 'div', jsx: element, jsxs: element };
    return pages.map((page) => {
      if (TABS_IMPORTS.test(page)) compileSync(page);
      const compiled = evaluateSync(page.replace(TABS_IMPORTS, ''), runtime);
      return toHtml(compiled.default({ components }));
    });
  },
};

const PYTHON = join(TOOLS, 'markdown/bin/python');
const MKDOCS = `
import json, sys, markdown
names = ["pymdownx.superfences", "pymdownx.highlight", "pymdownx.tabbed", "pymdownx.details",
         "pymdownx.snippets", "admonition", "attr_list", "md_in_html", "tables"]
configs = {"pymdownx.tabbed": {"alternate_style": True}, "pymdownx.highlight": {"use_pygments": False}}
compiler = markdown.Markdown(extensions=names, extension_configs=configs)
json.dump([compiler.reset().convert(page) for page in json.load(sys.stdin)], sys.stdout)
`;

export const mkdocs: Compiler = {
  isInstalled: () => existsSync(PYTHON),
  async compile(pages) {
    const outcome = await run([PYTHON, '-c', MKDOCS], { input: JSON.stringify(pages) });
    if (outcome.exitCode !== 0) throw new Error(outcome.stderr);
    return JSON.parse(outcome.stdout);
  },
};

const VITEPRESS = join(TOOLS, 'vitepress/node_modules/vitepress');

const VITEPRESS_ENTRY = join(VITEPRESS, 'dist/node/index.js');

/** VitePress keeps the first renderer of a process, so every test must ask for the same one. */
export async function vitepressRenderer() {
  const { createMarkdownRenderer } = await import(pathToFileURL(VITEPRESS_ENTRY).href);
  const highlight = (code: string) => `<pre v-pre><code>${toHtml(code)}</code></pre>`;
  return createMarkdownRenderer(VITEPRESS, { highlight });
}

/** VitePress makes HTML of the Markdown, and Vue then runs that as a template. */
export const vitepress: Compiler = {
  isInstalled: () => existsSync(VITEPRESS),
  async compile(pages) {
    const beside = createRequire(VITEPRESS_ENTRY);
    const [{ createSSRApp }, { renderToString }] = ['vue', 'vue/server-renderer'].map(beside);
    const renderer = await vitepressRenderer();
    const render = (page: string) => {
      const app = createSSRApp({ template: `<div>${renderer.render(page, {})}</div>` });
      app.config.warnHandler = (message: string) => {
        throw new Error(`${message}\n${page}`);
      };
      return renderToString(app);
    };
    return Promise.all(pages.map(render));
  },
};

/** The text of each element with this name. */
export function textsOf(html: string, name: string): string[] {
  const elements = html.matchAll(new RegExp(`<${name}(?: [^>]*)?>(.*?)</${name}>`, 'gs'));
  return [...elements].map(([, inner]) => {
    const text = inner.replace(/<[^>]*>/g, '').replaceAll('\\', '\\\\');
    return markdownIt.utils.unescapeAll(text).replaceAll('\u200b', '').trim();
  });
}
