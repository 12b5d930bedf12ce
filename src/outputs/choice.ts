import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';

export function checkChoice(
  option: string,
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  const message = `The option "${option}" is one of ${choices.join(', ')}, not "${value}".`;
  throw new SpecsnipError('invalid-option', message + didYouMean(String(value), choices));
}
