import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, type Runner, versions } from '../runner';

const GNUSTEP = join(TOOLS, 'objc/usr/include/x86_64-linux-gnu/GNUstep');
const RUNTIME = join(TOOLS, 'objc/usr/lib/gcc/x86_64-linux-gnu/14/include');
const HEADERS = [GNUSTEP, join(TOOLS, 'swift/usr/libexec/swift/lib/swift')];
const CLANG = [
  ...['clang', '-Wall', '-fblocks', '-fobjc-runtime=gnustep-2.0', '-fobjc-arc'],
  ...HEADERS.flatMap((folder) => ['-idirafter', folder]),
];

/** Turns on the declarations that Debian's build leaves off, and spells `YES` as Apple does. */
const PRELUDE = `
#import <GNUstepBase/GSConfig.h>
#undef GS_HAVE_NSURLSESSION
#define GS_HAVE_NSURLSESSION 1
#import <Foundation/Foundation.h>
#undef YES
#undef NO
#define YES __objc_yes
#define NO __objc_no
`;

/** GCC's run time has no blocks, and one line that Clang refuses. */
function adaptRuntime(folder: string) {
  const runtime = readFileSync(join(RUNTIME, 'objc/runtime.h'), 'utf8');
  cpSync(join(RUNTIME, 'objc'), join(folder, 'objc'), { recursive: true });
  writeFileSync(join(folder, 'objc/blocks_runtime.h'), '');
  writeFileSync(
    join(folder, 'objc/runtime.h'),
    runtime.replace('return object->class_pointer', 'return Nil'),
  );
}

function gnustepVersion() {
  const config = join(GNUSTEP, 'GNUstepBase/GSConfig.h');
  if (!existsSync(config)) return undefined;
  return /GNUSTEP_BASE_VERSION\s+([\d.]+)/.exec(readFileSync(config, 'utf8'))?.[1];
}

export const runners: Runner[] = [
  {
    target: 'objc_nsurlsession',
    tool: 'Clang with GNUstep',
    version: () =>
      versions({ Clang: versionOf(['clang', '--version']), 'GNUstep Base': gnustepVersion() }),
    parsedOnly: true,
    async run(jobs, cwd) {
      adaptRuntime(cwd);
      const clang = [...CLANG, '-isystem', cwd];
      writeFileSync(join(cwd, 'prelude.h'), PRELUDE);
      const precompiled = join(cwd, 'prelude.pch');
      const header = ['-x', 'objective-c-header', 'prelude.h', '-o', precompiled];
      const prelude = await run([...clang, ...header], { cwd });
      if (prelude.exitCode !== 0) return jobs.map(() => prelude);
      const check = [...clang, '-include-pch', precompiled, '-fsyntax-only'];
      return eachWith(({ fileName }) => [...check, fileName])(jobs);
    },
    note: "Type-checked against GNUstep's headers. Debian builds the library itself without NSURLSession.",
  },
];
