import { entity, hasDirective } from './inline';

/** A run of the mark that is longer than any in the text, and at least three long. */
export function longerRun(mark: '`' | ':', text: string): string {
  const runs = text.match(new RegExp(`${mark}{3,}`, 'g')) ?? [];
  return mark.repeat(runs.reduce((longest, run) => Math.max(longest, run.length + 1), 3));
}

/** Docusaurus would run what a fence in its own language `mdx-code-block` holds. */
function fenceLanguage(lang: string): string {
  const name = /^[\w#+.-]*/.exec(lang.trim())![0];
  return name === 'mdx-code-block' ? 'mdx' : name;
}

/** A code block that nothing in the code can end, and whose text no site takes as a directive. */
export function fence(code: string, lang: string, meta = ''): string {
  const ticks = longerRun('`', code);
  const lines = code.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  if (hasDirective(lines)) {
    return `<pre v-pre><code>${lines.replace(/[^\p{L}\p{N} ]/gu, entity)}</code></pre>`;
  }
  return `${ticks}${fenceLanguage(lang)}${meta && ` ${meta}`}\n${lines}\n${ticks}`;
}
