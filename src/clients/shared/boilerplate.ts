import { NO_FIELDS } from '../../base/read';
import { fixed, type Layout } from '../../code/layout';
import type { Context } from '../types';

interface Made {
  readonly context: Context;
  readonly layout: Layout;
  readonly imports: readonly string[];
  readonly versions: readonly string[];
}

function isAlike(a: Context, b: Context): boolean {
  return (
    a.saveAs === b.saveAs &&
    a.checkStatus === b.checkStatus &&
    a.mustShowErrorBody === b.mustShowErrorBody &&
    a.width === b.width &&
    a.indent === b.indent &&
    a.quote === b.quote &&
    a.oneline === b.oneline &&
    a.insecure === b.insecure &&
    // A caller may change an object of their own between calls.
    a.clientOptions === NO_FIELDS &&
    b.clientOptions === NO_FIELDS
  );
}

/** Statements that depend on the options alone, so most snippets can share them. */
export function boilerplate(make: (context: Context) => Layout): (context: Context) => Layout {
  const byOutput = new Map<string, Made>();

  function makeFor(given: Context): Made {
    const [imports, versions]: [string[], string[]] = [[], []];
    const context: Context = {
      ...given,
      operation: undefined,
      use: (name) => void imports.push(name),
      needs: (version) => void versions.push(version),
    };
    const layout = make(context);
    return { context, layout: layout && fixed(layout), imports: [...new Set(imports)], versions };
  }

  return (context) => {
    let made = byOutput.get(context.output);
    if (!made || !isAlike(made.context, context))
      byOutput.set(context.output, (made = makeFor(context)));
    const { imports, versions, layout } = made;
    for (let index = 0; index < imports.length; index++) context.use(imports[index]!);
    for (let index = 0; index < versions.length; index++) context.needs(versions[index]!);
    return layout;
  };
}
