// Liquid, without the tags that read files or print a value unchecked, and with a limit on its work.
import {
  type Context,
  EchoTag,
  type Emitter,
  evalToken,
  type FilterImplOptions,
  ForTag,
  Liquid,
  type Value,
} from 'liquidjs';
import { refuse } from '../call';
import { LIQUID_FILTERS } from './liquid-filters';
import { Wrapped } from './liquid-values';

const REMOVED_TAGS = ['include', 'render', 'layout', 'block', 'cycle', 'tablerow'];
/** For one sample. A count, unlike a time limit, gives the same result on every machine. */
const MOST_STEPS = 20_000;

type Steps = Generator<unknown, void, unknown>;

/** Liquid's `for` would hand a text to its body as a plain string. */
class ListFor extends ForTag {
  override *render(context: Context, emitter: Emitter): Steps {
    if ((yield evalToken(this.collection, context)) instanceof Wrapped) {
      refuse(`"for" needs a list, and ${this.collection.getText()} is text.`);
    }
    yield super.render(context, emitter);
  }
}

function countSteps({ renderer }: Liquid): void {
  const renderTemplates = renderer.renderTemplates.bind(renderer);
  renderer.renderTemplates = (templates, context, emitter) => {
    const steps = context.getRegister<number>('steps', 0) + templates.length + 1;
    if (steps > MOST_STEPS) throw new Error(`it takes more than ${MOST_STEPS} steps`);
    context.setRegister('steps', steps);
    return renderTemplates(templates, context, emitter);
  };
}

/** Every value that a template prints goes through `print`. */
export function createEngine(
  print: (value: unknown) => string,
  ownFilters: Readonly<Record<string, FilterImplOptions>>,
): Liquid {
  const engine = new Liquid({
    templates: {},
    ownPropertyOnly: true,
    strictFilters: true,
    parseLimit: 1e6,
    memoryLimit: 1e6,
    outputEscape: print,
  });
  for (const tag of REMOVED_TAGS) delete engine.tags[tag];
  engine.registerTag('for', ListFor);
  engine.registerTag(
    'echo',
    class extends EchoTag {
      override *render(context: Context, emitter: Emitter): Steps {
        for (const value of this.arguments())
          emitter.write(print(yield (value as Value).value(context)));
      }
    },
  );
  for (const name of Object.keys(engine.filters)) delete engine.filters[name];
  Object.assign(engine.filters, LIQUID_FILTERS, ownFilters);
  countSteps(engine);
  return engine;
}
