// Go and Java take far longer to compile a sample than to run it. A sample's ids are known only
// when it is due, so it is compiled beforehand with its plain strings read from the environment.

/** A program without its plain strings, and the variables that hold them. */
export interface Outline {
  readonly code: string;
  /** Equal for programs that differ only in those strings and in their layout. */
  readonly key: string;
  readonly variables: Readonly<Record<string, string>>;
}

/** How one language's samples become one build. */
export interface Batching {
  readonly outline: (code: string) => Outline;
  readonly files: (programs: ReadonlyMap<string, string>) => Map<string, string>;
  /** The arguments of the recipe's program that compile them. */
  readonly build: (names: readonly string[]) => string[];
  readonly run: (
    folder: string,
    name: string,
    program: string,
    args: readonly string[],
  ) => string[];
}

/** Comments and the other literals are matched too, so that a quote in them starts nothing. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"""\n([^]*?)(?<!\\)"""|`([^`]*)`|'(?:\\.|[^'\\])*'|"((?:\\.|[^"\\])*)"/g;
/** It means what it says, and passes unchanged through any system's environment. */
const PLAIN = /^[\n -[\]-~]{1,8000}$/;

/** `start` is where the imports have ended. `read` spells the reading of a variable. */
function outlined(code: string, start: RegExp, read: (name: string) => string): Outline {
  const variables: Record<string, string> = {};
  const from = code.search(start);
  const replace = (
    token: string,
    block?: string,
    raw?: string,
    quoted?: string,
    at = 0,
  ): string => {
    const text = block ?? raw ?? quoted ?? '';
    const line = code.slice(code.lastIndexOf('\n', at) + 1, at);
    // Imports, constants, case labels and Go's struct tags must be literals.
    if (at < from || !PLAIN.test(text) || /\b(?:const|case)\b/.test(line) || /^\w+:"/.test(text))
      return token;
    const name = `SPECSNIP_TEXT_${Object.keys(variables).length}`;
    variables[name] = text;
    return read(name) + (block === undefined ? '' : '.stripIndent()');
  };
  const bare = code.replace(TOKEN, replace);
  // A longer id may break a line elsewhere, and that makes no other program.
  const key = bare.replace(new RegExp(`${TOKEN.source}|,?\\s*(?=[)}])|\\s+`, 'g'), (token) =>
    /^[\s,]*$/.test(token) ? '' : token,
  );
  return { code: bare, key, variables };
}

export const GO_BATCHING: Batching = {
  outline: (code) => outlined(code, /^func /m, (name) => `specsnipText("${name}")`),
  files(programs) {
    const names = [...programs.keys()];
    const files = new Map([
      ['go.mod', 'module batch\n\ngo 1.19\n'],
      [
        'main.go',
        `package main\nimport "os"\n${names.map((name) => `import "batch/${name}"\n`).join('')}` +
          `func main() { map[string]func(){${names.map((name) => `"${name}": ${name}.SpecsnipMain`).join()}}[os.Args[1]]() }\n`,
      ],
    ]);
    for (const [name, code] of programs) {
      files.set(`${name}/main.go`, code.replace(/^package main/m, `package ${name}`));
      files.set(
        `${name}/batch.go`,
        `package ${name}\nimport "os"\nfunc SpecsnipMain() { main() }\nfunc specsnipText(name string) string { return os.Getenv(name) }\n`,
      );
    }
    return files;
  },
  build: () => ['build', '-buildvcs=false', '-o', 'batch.exe', '.'],
  run: (folder, name) => [`${folder}/batch.exe`, name],
};

export const JAVA_BATCHING: Batching = {
  outline: (code) => outlined(code, /\bclass Main\b/, (name) => `System.getenv("${name}")`),
  files: (programs) =>
    new Map([...programs].map(([name, code]) => [`${name}/Main.java`, `package ${name}; ${code}`])),
  build: (names) => [
    '-XX:TieredStopAtLevel=1',
    '-m',
    'jdk.compiler/com.sun.tools.javac.Main',
    ...names.map((name) => `${name}/Main.java`),
  ],
  run: (folder, name, program, args) => [program, ...args, '-cp', folder, `${name}.Main`],
};
