import type { Block, Pipeline, Script } from './syntax';

interface OpenBlock {
  readonly script: Script;
  /** The keyword, or the `&&` or `||`, that opened it. */
  readonly opener: string;
}

/**
 * Nests pipelines by the keywords and operators between them. A guide's text may open a block that
 * it never closes, or the other way round, so neither is an error.
 */
export class BlockBuilder {
  readonly script: Script = [];
  private readonly open: OpenBlock[] = [];

  get depth(): number {
    return this.open.length;
  }

  get isInCase(): boolean {
    return this.open.at(-1)?.opener === 'case';
  }

  add(pipeline: Pipeline): void {
    (this.open.at(-1)?.script ?? this.script).push(pipeline);
  }

  keyword(word: string): void {
    if (/^(?:then|elif|else|fi|done|esac)$/.test(word)) this.close();
    if (word === 'if') this.start('group', word);
    else if (/^(?:then|elif|else|case)$/.test(word)) this.start('branch', word);
    else if (/^(?:while|until|for|select)$/.test(word)) this.start('loop', word);
  }

  operator(operator: string): void {
    // In `a && b && c`, whenever c runs, b has run.
    if (operator === this.open.at(-1)?.opener) return;
    this.endStatement();
    if (operator === '&&' || operator === '||') this.start('branch', operator);
    else if (/^;[;&]/.test(operator) && this.isInCase) {
      this.close();
      this.start('branch', 'case');
    }
  }

  /** A line that ends with `&&` or `||` goes on. */
  endStatement(): void {
    const last = this.open.at(-1);
    if (last?.script.length && /^[&|]/.test(last.opener)) this.open.pop();
  }

  private start(kind: Block['kind'], opener: string): void {
    const script: Script = [];
    this.add([{ kind, script }]);
    this.open.push({ script, opener });
  }

  private close(): void {
    this.endStatement();
    this.open.pop();
  }
}
