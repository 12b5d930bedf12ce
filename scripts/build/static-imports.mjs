import { readFileSync } from 'node:fs';

/** A late `require` saves time in Node. In a bundle it would only hide what is unused. */
export const staticImports = {
  name: 'static-imports',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const imports = [];
      const code = readFileSync(path, 'utf8').replace(
        /\brequire\(\s*('[^']+'),?\s*\)/g,
        (_, name) => {
          imports.push(`import * as late${imports.length} from ${name};`);
          return `late${imports.length - 1}`;
        },
      );
      return { contents: imports.join('') + code, loader: 'ts' };
    });
  },
};
