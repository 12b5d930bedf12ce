import { splitOnce } from '../shared/written';
import { type Flag, longFlag, shortFlag } from './flags';

/** The arguments up to a `--next`. Flags stand by their long names, and each URL as `url`. */
export class Arguments {
  readonly given: { readonly name: string; readonly value: string }[] = [];
  readonly doubts: string[] = [];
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
  insecure: ' Use the option "insecure" for snippets that skip the check.',
};

export function parseArguments(args: readonly string[]): Arguments[] {
  const groups = [new Arguments()];
  let at = 0;
  const add = (flag: Flag | undefined, written: string, attached?: string): void => {
    const group = groups.at(-1)!;
    if (!flag?.isUnderstood) {
      const advice = ADVICE[flag?.name ?? ''] ?? '';
      group.doubts.push(`The flag ${written} is not understood, and was left out.${advice}`);
    }
    if (!flag) return;
    if (flag.name === 'next') return void groups.push(new Arguments());
    const value = flag.takesValue ? (attached ?? args[at++]) : '';
    if (value === undefined) group.fault = `The flag ${written} has no value.`;
    else group.given.push({ name: flag.name, value });
  };
  const addLong = (arg: string): void => {
    const [name, attached] = splitOnce(arg.slice(2), '=');
    const flag = longFlag(name);
    const undone = !flag && name.startsWith('no-') ? longFlag(name.slice(3)) : undefined;
    if (undone) groups.at(-1)!.undo(undone.name);
    // The `--expand-` forms of the flags all take a value.
    else if (name.startsWith('expand-')) add({ name, takesValue: true, isUnderstood: false }, arg);
    else add(flag, `--${name}`, attached);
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
