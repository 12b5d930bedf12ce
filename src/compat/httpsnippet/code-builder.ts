export type PostProcessor = (code: string) => string;

export interface CodeBuilderOptions {
  indent?: string;
  join?: string;
}

/** Fills `%s`, `%d` and `%j` in turn, and appends what is left over. */
function format(template: string, values: unknown[]): string {
  if (values.length === 0) return template;
  const filled = template.replace(/%[sdj%]/g, (mark) => {
    if (mark === '%%') return '%';
    if (values.length === 0) return mark;
    return mark === '%j' ? JSON.stringify(values.shift()) : String(values.shift());
  });
  return [filled, ...values].join(' ');
}

/**
 * Collects the lines of a plug-in's snippet. Made with an options object it is version 3's, where a
 * line is `(text, level?)`; made with an indent it is version 2's: `(level?, template, ...values)`.
 */
export class CodeBuilder {
  code: string[] = [];
  postProcessors: PostProcessor[] = [];
  indentationCharacter: string;
  lineJoin: string;
  private readonly isVersion2: boolean;

  constructor(options: CodeBuilderOptions | string = {}, lineJoin?: string) {
    const { indent, join = lineJoin } = typeof options === 'string' ? { indent: options } : options;
    this.isVersion2 = typeof options === 'string';
    this.indentationCharacter = indent || '';
    this.lineJoin = join ?? '\n';
  }

  private toLine(first: string | number, rest: unknown[]): string {
    if (typeof first === 'number')
      return this.indentLine(format(String(rest.shift()), rest), first);
    const hasLevel = !this.isVersion2 && rest.length === 1 && typeof rest[0] !== 'string';
    return hasLevel ? this.indentLine(first, rest[0] as number) : format(first, rest);
  }

  // Plug-ins take these off the instance: `const { push, join } = new CodeBuilder()`.
  indentLine = (line: string, level = 0): string => this.indentationCharacter.repeat(level) + line;

  push = (first: string | number, ...rest: unknown[]): this => {
    this.code.push(this.toLine(first, rest));
    return this;
  };

  unshift = (first: string | number, ...rest: unknown[]): this => {
    this.code.unshift(this.toLine(first, rest));
    return this;
  };

  pushToLast = (text: string): this => this.push((this.code.pop() ?? '') + text);

  blank = (): this => this.push('');

  addPostProcessor = (postProcessor: PostProcessor): void => {
    this.postProcessors.push(postProcessor);
  };

  join = (): string =>
    this.postProcessors.reduce((code, change) => change(code), this.code.join(this.lineJoin));
}
