export const whole = (value: number): string => Math.round(value).toLocaleString('en');

export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Begins a Markdown table, with the columns of text before those of figures. */
export function printHead(texts: string[], figures: string[]): void {
  console.log();
  printRow(...texts, ...figures);
  printRow(...texts.map(() => '---'), ...figures.map(() => '--:'));
}
