import { splitOnce } from '../shared/written';
import type { CurlCommand } from './command';
import { configArguments } from './config';
import { type Flag, longFlag, shortFlag } from './flags';
import type { CurlVariables } from './variables';

/** The arguments up to a `--next`. Flags stand by their long names, and each URL as `url`. */
export class Arguments {
  readonly given: { readonly name: string; readonly value: string }[] = [];
  readonly caveats: string[] = [];
  fault: string | undefined;

  has(name: string): boolean {
    return this.given.some((each) => each.name === name);
  }

  all(name: string): string[] {
    return this.given.filter((each) => each.name === name).map(({ value }) => value);
  }

  last(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  /** `--no-location` undoes `--location`. */
  undo(name: string): void {
    this.given.splice(0, Infinity, ...this.given.filter((each) => each.name !== name));
  }
}

const ADVICE: Readonly<Record<string, string>> = {
  insecure: ' Use the option insecureSkipVerify for snippets that skip the check.',
};

/** Puts in what `--config` reads, where the script itself gives that. */
function withConfig({ args, stdin, files }: CurlCommand): string[] {
  const known = (at: number): string | undefined => {
    if (args[at] !== '--config' && args[at] !== '-K') return undefined;
    return args[at + 1] === '-' ? stdin : files.get(args[at + 1] ?? '');
  };
  return args.flatMap((arg, at) => {
    const text = known(at);
    if (text !== undefined) return configArguments(text);
    return known(at - 1) === undefined ? arg : [];
  });
}

export function parseArguments(command: CurlCommand, variables: CurlVariables): Arguments[] {
  const args = withConfig(command);
  const groups = [new Arguments()];
  let at = 0;
  const add = (flag: Flag | undefined, written: string, attached?: string): void => {
    const group = groups.at(-1)!;
    if (!flag?.isUnderstood) {
      const advice = ADVICE[flag?.name ?? ''] ?? '';
      group.caveats.push(`The flag ${written} is not understood, and was left out.${advice}`);
    }
    if (!flag) return;
    if (flag.name === 'next') return void groups.push(new Arguments());
    const value = flag.takesValue ? (attached ?? args[at++]) : '';
    if (value === undefined) group.fault = `The flag ${written} has no value.`;
    else if (flag.name === 'variable') variables.define(value);
    else group.given.push({ name: flag.name, value });
  };
  const addLong = (arg: string): void => {
    const [name, attached] = splitOnce(arg.slice(2), '=');
    const flag = longFlag(name);
    const undone = !flag && name.startsWith('no-') ? longFlag(name.slice(3)) : undefined;
    const expanded = name.startsWith('expand-') ? longFlag(name.slice(7)) : undefined;
    if (undone) groups.at(-1)!.undo(undone.name);
    else if (expanded && (attached ?? args[at]) !== undefined) {
      const text = attached ?? args[at++]!;
      add(expanded, arg, variables.expand(text, expanded.name === 'url', groups.at(-1)!.caveats));
    } else add(flag, `--${name}`, attached);
  };
  const addShort = (arg: string): void => {
    for (let index = 1; index < arg.length; index++) {
      const flag = shortFlag(arg[index]!);
      add(flag, `-${arg[index]}`, arg.slice(index + 1) || undefined);
      if (flag?.takesValue) return;
    }
  };
  let hasFlags = true;
  while (at < args.length) {
    const arg = args[at++]!;
    if (!hasFlags || !/^-./.test(arg)) add(longFlag('url'), '', arg);
    else if (arg === '--') hasFlags = false;
    else if (arg.startsWith('--')) addLong(arg);
    else addShort(arg);
  }
  return groups;
}
