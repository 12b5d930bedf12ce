// The code behind workflows, prerequisites and paging. Node loads each piece at its first use.
export const programs = {
  builder: (): typeof import('../workflow/build/builder.lazy') =>
    require('../workflow/build/builder.lazy'),
  printer: (): typeof import('../clients/program/render.lazy') =>
    require('../clients/program/render.lazy'),
  arazzo: (): typeof import('./arazzo.lazy') => require('./arazzo.lazy'),
};
