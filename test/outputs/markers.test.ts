import { expect } from 'chai';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { blockText, readMarkers } from '../../src/outputs/embed/markers';
import { readPage } from '../../src/outputs/embed/page';

const OPEN = '<!-- specsnip a -->';
const CLOSE = '<!-- /specsnip -->';
const pair = (margin = '') => `${margin}${OPEN}\n${margin}${CLOSE}\n`;
const problemsOf = (text: string) =>
  readPage('a.md', text)
    .problems.map(({ line, message }) => `${line}: ${message}`)
    .join('\n');

describe('a marker', () => {
  const TEXT = {
    'a fence': `\`\`\`md\n${pair()}\`\`\`\n`,
    'a fence of tildes': `~~~\n\`\`\`\n${pair()}~~~\n`,
    'a long fence around a short one': `\`\`\`\`\n\`\`\`\n${pair()}\`\`\`\n\`\`\`\`\n`,
    'a fence in a list': `1. \`\`\`\n${pair('   ')}   \`\`\`\n`,
    'a fence in a quote': `> \`\`\`\n${pair('> ')}> \`\`\`\n`,
    'a fence with an indented fence': `\`\`\`\n    \`\`\`\n${pair()}\`\`\`\n`,
    'indented code': `Text\n\n${pair('    ')}`,
    'indented code in a list': `- Text\n\n${pair('      ')}`,
    'indented code in a quote': pair('>     '),
    'code spans': `Write \`${OPEN}\` and\n\`\`${CLOSE}\`\`.\n`,
    'front matter': `---\nexample: |\n${pair('  ')}---\n`,
  };
  for (const [where, text] of Object.entries(TEXT)) {
    it(`is text in ${where}, and counts again after it`, () => {
      const { blocks, problems } = readMarkers(`${text}\n${pair()}`, false);
      expect(problems).to.deep.equal([]);
      expect(blocks.map(({ line }) => line)).to.deep.equal([text.split('\n').length + 1]);
    });
  }

  const MARGINS = {
    [`1. Do it:\n\n${pair('   ')}`]: '   ',
    [`1. Do it:\n\n    More.\n\n${pair('    ')}`]: '    ',
    [`- a\n  - b\n\n${pair('    ')}`]: '    ',
    [`- ${OPEN}\n  ${CLOSE}\n`]: '  ',
    [`-\ta\n\n${pair('\t')}`]: '\t',
    [`!!! note\n\n    === "A"\n\n${pair('        ')}`]: '        ',
    [pair('> ')]: '> ',
  };
  for (const [text, margin] of Object.entries(MARGINS)) {
    it(`keeps its margin in ${JSON.stringify(text)}`, () => {
      expect(readMarkers(text, false).blocks.map((block) => block.margin)).to.deep.equal([margin]);
    });
  }

  it('says an operation, or a mapping that may take several lines', () => {
    const page = `<Steps>\n        {/* specsnip POST /pets/{id} */}\n        {/* /specsnip */}\n</Steps>\n
> <!--specsnip { workflow:\u00a0w, step: 2,
>   targets: "go, ruby", values: { a: 1.10 } }
> -->
> <!--/specsnip-->`;
    const { blocks, problems } = readPage('a.mdx', page);
    expect(problems).to.deep.equal([]);
    expect(blocks[0]).to.include({ operation: 'POST /pets/{id}', place: 'a.mdx:2' });
    expect(blocks[1]).to.deep.include({ workflow: 'w', step: 2, targets: ['go', 'ruby'] });
    expect(String(blocks[1].options.values.a)).to.equal('1.10');
  });

  const CODE = '```sh\ncurl\n```\n';
  const MISTAKES = {
    [`\n${OPEN}\nProse`]: '2: The block is not closed',
    [`${OPEN}\nProse\n${pair()}`]: '1: The block is not closed before the next, at line 3',
    [`Prose\n${CLOSE}`]: '2: This closes a block that no marker has opened',
    [`${OPEN}${CLOSE}`]: '1: A marker must stand alone',
    [`See ${OPEN} here ${CLOSE}`]: '1: A marker must stand alone',
    [`<!-- specsnip a\n\nProse -->\n${CLOSE}`]: '1: The marker does not end with -->',
    [`${OPEN}\nProse\n<!-- specsnp b -->\n${CLOSE}`]: '1: The block holds text of yours at line 3',
    [`${OPEN}\n## Next\n${CLOSE}`]: 'text of yours at line 2',
    [`${OPEN}\n${CODE}Prose\n${CODE}${CLOSE}`]: 'text of yours at line 5',
    [`${OPEN}\n\`\`\`sh\n${CLOSE}\nProse\n${OPEN}\n${CODE}${CLOSE}`]: 'text of yours at line 6',
    [`<!-- specsnip -->\n${CLOSE}`]: 'either an operation or a workflow',
    [`<!-- specsnip { operation: a, step: 1 } -->\n${CLOSE}`]: '"step" goes with "workflow"',
    [`<!-- specsnip { operation: a, value: {} } -->\n${CLOSE}`]: 'Did you mean values?',
    [`<!-- specsnip { operation: a, plugins: [a] } -->\n${CLOSE}`]: 'Unknown key "plugins"',
    [`<!-- specsnip { operation: GET /a/{id} } -->\n${CLOSE}`]: 'with {braces} in quotes',
  };
  for (const [text, message] of Object.entries(MISTAKES)) {
    it(`is refused in ${JSON.stringify(text)}`, () => expect(problemsOf(text)).to.include(message));
  }

  it('is found where CommonMark has a comment, and what fills it is code there', () => {
    const markdownIt = new MarkdownIt({ html: true });
    const piece = fc.constantFrom(
      'Text\n',
      '# Title\n',
      '- item\n',
      '```\n',
      '````js\n',
      '~~~\n',
      '    code\n',
      '> quote\n',
      pair(),
      pair('> '),
      `- item\n\n${pair('  ')}`,
      `Text\n\n${pair('    ')}`,
      `\`${OPEN}\`\n`,
    );
    const property = fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const page = pieces.join('\n');
      const { blocks, problems } = readMarkers(page, false);
      const comments = markdownIt
        .parse(page, {})
        .filter(({ type, content }) => type === 'html_block' && content.includes(OPEN));
      expect([blocks.map(({ line }) => line), problems]).to.deep.equal([
        comments.map(({ map }) => map[0] + 1),
        [],
      ]);
      const filled = blocks.reduceRight(
        (text, block) =>
          text.slice(0, block.start) +
          blockText(block, '```\nfilled\n\n```') +
          text.slice(block.end),
        page,
      );
      const fences = markdownIt.parse(filled, {}).filter(({ content }) => content === 'filled\n\n');
      expect(fences).to.have.length(blocks.length);
    });
    fc.assert(property, { seed: 25, numRuns: 1000 });
  });
});
