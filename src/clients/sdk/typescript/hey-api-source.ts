// Hey API's settings choose between functions and classes, and name them. Its output says which.

/** How one operation is called. */
export interface HeyFunction {
  /** What the sample imports: the function, or its class. */
  readonly imported: string;
  readonly method?: string;
  readonly isStatic?: boolean;
}

/** By `GET /pets/{id}`. */
export type HeyFunctions = Readonly<Record<string, HeyFunction>>;

const TOKEN = new RegExp(
  [
    String.raw`^(?<exported>export )?(?:const|class) (?<name>[\p{ID_Continue}$]+)`,
    String.raw`^\s+public (?<isStatic>static )?(?<method>[\p{ID_Continue}$]+)<`,
    String.raw`[cC]lient\)?(?:\.sse)?\s*\.(?<verb>[a-z]+)<`,
    String.raw`\burl: (?<quote>['"])(?<url>.*?)\k<quote>`,
  ].join('|'),
  'gmu',
);

/** Reads the text of `sdk.gen.ts`. */
export function readHeyFunctions(code: string): HeyFunctions {
  const functions: Record<string, HeyFunction> = {};
  let current: HeyFunction | undefined;
  let verb = '';
  for (const { groups = {} } of code.replace(/^\s*\/\*[^]*?\*\//gm, '').matchAll(TOKEN)) {
    if (groups.name) current = groups.exported ? { imported: groups.name } : undefined;
    else if (groups.method) {
      current &&= { ...current, method: groups.method, isStatic: groups.isStatic !== undefined };
    } else if (groups.verb) verb = groups.verb.toUpperCase();
    else if (current) functions[`${verb} ${groups.url}`] ??= current;
  }
  return functions;
}
