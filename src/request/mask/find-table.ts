import { findInText } from './find-text';
import { valueOf } from './find-value';
import type { Scan } from './scan';

/** CSV or TSV, whose first row names the columns. */
export function findInTable(scan: Scan): void {
  const { text, search } = scan;
  const separator = /^[^\n]*?([,;\t])/.exec(text)?.[1] ?? ',';
  const cell = new RegExp(
    `(?:"([^"]*(?:""[^"]*)*)"|([^${separator}\r\n]*))(${separator}|\r?\n)?`,
    'y',
  );
  const names: string[] = [];
  let [row, column] = [0, 0];
  for (let match; (match = cell.exec(text))?.[0];) {
    const { 1: quoted, 2: bare = '', 3: end, index } = match;
    const start = index + Number(quoted !== undefined);
    const value = quoted ?? bare;
    const name = names[column++];
    if (row === 0) names.push(value.trim());
    else if (name && search.rules?.matters(name, 'body'))
      scan.within(start, start + value.length, valueOf(name, 'body'));
    if (end !== separator) [row, column] = [row + 1, 0];
  }
  findInText(scan);
}
