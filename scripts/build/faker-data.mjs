// Faker ships each locale as one object, which a bundler cannot trim. So our module that picks from
// the English data is run here, and only its result is shipped.
import { require as requireTypeScript } from 'tsx/cjs/api';

export const fakerData = {
  name: 'faker-data',
  setup({ onLoad }) {
    onLoad({ filter: /values[\\/]faker[\\/]english-data\.ts$/ }, ({ path }) => {
      const { englishData } = requireTypeScript(path, import.meta.url);
      // JSON text loads faster than literals would.
      const text = JSON.stringify(JSON.stringify(englishData));
      return { contents: `export const englishData = /* @__PURE__ */ JSON.parse(${text});` };
    });
  },
};
