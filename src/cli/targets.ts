import { listTargets } from '../api/targets';
import type { Settings } from './settings';

export function targetsText({ format, sdks }: Settings): string {
  const targets = listTargets({ sdks });
  if (format === 'json') return `${JSON.stringify(targets, null, 2)}\n`;
  const rows = [
    ['TARGET', 'LABEL', 'INSTALL'],
    ...targets.map(({ id, isDefault, label, abandoned, install = '' }) => [
      isDefault ? `${id} *` : id,
      abandoned ? `${label}, abandoned` : label,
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
