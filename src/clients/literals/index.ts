import * as compiled from './compiled';
import { javascript, typescript } from './javascript';
import * as scripting from './scripting';

/** Each language's literal writers, by its id. */
export const literals = {
  ...scripting,
  ...compiled,
  javascript,
  node: javascript,
  typescript,
};
