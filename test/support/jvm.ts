import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandOf } from '../wire/recipe';
import type { Job } from '../wire/runner';
import { TOOLS } from './toolchain';

export const JAVA = commandOf('java_nethttp');

/** Calls `main` in each class that its arguments name. */
const LAUNCHER = `
public class Launcher {
    public static void main(String[] classes) {
        for (String name : classes) {
            try {
                Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            } catch (ReflectiveOperationException failure) {
                failure.printStackTrace();
            }
            System.out.print((char) 0x1e);
            System.err.print((char) 0x1e);
        }
        System.out.flush();
        System.err.flush();
        System.exit(0);
    }
}`;

/** The jars that scripts/toolchains put in a folder. */
export function jarsIn(name: string): string[] {
  const folder = join(TOOLS, name);
  const files = existsSync(folder) ? readdirSync(folder) : [];
  return files.filter((file) => file.endsWith('.jar')).map((file) => join(folder, file));
}

export function jarVersion(jars: string[], artifact: string): string | undefined {
  return new RegExp(`/${artifact}-(\\d[\\d.]*)\\.jar`).exec(jars.join())?.[1];
}

/** Saves each snippet in a package `case<index>` of its own, so that one run compiles them all. */
export function saveInPackages(jobs: Job[], scratch: string): string[] {
  return jobs.map(({ code, fileName }, index) => {
    const folder = join(scratch, `case${index}`);
    mkdirSync(folder);
    writeFileSync(join(folder, fileName), `package case${index}; ${code}`);
    return join(folder, fileName);
  });
}

export function saveLauncher(scratch: string): string {
  const file = join(scratch, 'Launcher.java');
  writeFileSync(file, LAUNCHER);
  return file;
}
