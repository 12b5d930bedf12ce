import { listTargets } from '../clients/registry';
import type { Settings } from './settings';

export function targetsText({ format }: Settings): string {
  const targets = listTargets();
  if (format === 'json') return `${JSON.stringify(targets, null, 2)}\n`;
  const rows = [
    ['TARGET', 'LABEL', 'INSTALL'],
    ...targets.map(({ id, isDefault, label, install = '' }) => [
      isDefault ? `${id} *` : id,
      label,
      install,
    ]),
  ];
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column]!.length)));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
  return `${lines.join('\n')}\n\n* is the default of its language. "popular" and "all" name several at once.\n`;
}
