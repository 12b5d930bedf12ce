import type { fullFaker as nodeFullFaker } from './locales.node';

export const fullFaker: typeof nodeFullFaker = {
  locales: () => undefined,
  load: () => "the browser build holds only faker's commonest English data",
};
