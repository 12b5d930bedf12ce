import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodedText } from '../../../src/builder/data';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';

const CURL = join(TOOLS, 'cmd/bin/curl');
const COMPILER = 'x86_64-w64-mingw32-gcc';

/**
 * Turns off address randomisation for a command and its children. Debian's Wine does not reserve
 * the address 0x7ffe0000, which it needs, so a process fails to start when its heap lands there.
 */
const FIXED_ADDRESSES = ['setarch', '--addr-no-randomize'];
const WINE = [...FIXED_ADDRESSES, 'wine'];

/** A Windows program that hands its arguments, as the C library split them, to Linux's curl. */
const RELAY = `
#include <windows.h>
#include <stdlib.h>
int main(int count, char **arguments) {
  LONG (WINAPI *spawn)(char **, int) =
    (void *)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
  arguments[0] = getenv("LINUX_CURL");
  return spawn(arguments, TRUE);
}`;

async function runAll(jobs: Job[], scratch: string) {
  writeFileSync(join(scratch, 'relay.c'), RELAY);
  writeFileSync(join(scratch, '.curlrc'), 'no-progress-meter\n');
  await run([COMPILER, 'relay.c', '-o', 'curl.exe'], { cwd: scratch });
  const env = {
    WINEPREFIX: join(TOOLS, 'cmd-wine'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    WINEPATH: `Z:${scratch}`,
    LINUX_CURL: CURL,
    CURL_HOME: scratch,
  };
  // Wine's services would otherwise start anew for each snippet, and hold its pipes open.
  await run(
    [
      ...FIXED_ADDRESSES,
      'sh',
      '-c',
      'mkdir -p "$WINEPREFIX"; wineserver -p20 >/dev/null 2>&1; wineboot >/dev/null 2>&1',
    ],
    { env, timeout: 300_000 },
  );
  // cmd cannot pass on a quote in a variable.
  for (const job of jobs) job.env.API_TOKEN = job.env.API_TOKEN.replace('"', '&');
  return eachWith(({ fileName }) => [...WINE, 'cmd', '/q', '/c', fileName], env)(jobs);
}

export const runners: Runner[] = [
  {
    target: 'cmd_curl',
    tool: 'Wine with MinGW and setarch',
    version: () =>
      versions({
        Wine: versionOf([...WINE, '--version'], { WINEDEBUG: '-all' }),
        curl: versionOf([CURL, '--version']),
      }),
    run: runAll,
    chatter: /curl: \(47\).*/,
    excuses: {
      nul: {
        sends: (meant) => ({
          ...meant,
          body: { ...meant.body, text: meant.body.text.replace('\0', '') },
        }),
      },
      'unescaped-variable': {
        sends: (meant) => ({
          ...meant,
          body: { ...meant.body, text: encodedText(meant.body.text, undefined) },
        }),
      },
      'odd-part': {
        sends: (meant) => ({
          ...meant,
          body: {
            ...meant.body,
            parts: meant.body.parts.filter(({ name }) => !name.includes('=')),
          },
        }),
      },
    },
    note: "Wine's cmd runs each snippet as a batch file, and Wine's C library splits the arguments, which then go to Linux's curl. Nothing was run on Windows, nor at a prompt.",
  },
];
