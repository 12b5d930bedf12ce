import * as compiled from './compiled';
import * as scripting from './scripting';

/** Each language's literal writers, by its id. */
export const literals = {
  ...scripting,
  ...compiled,
  node: scripting.javascript,
  typescript: scripting.javascript,
};
