// Faker's code is one file in which every class holds every other, so a bundler keeps it all.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse } from 'acorn';

export const FAKER_CODE = /@faker-js[\\/]faker[\\/]dist[\\/]base-[\w-]+\.js$/;

const INERT = /^(?:Literal|TemplateLiteral|(?:Class|Function|ArrowFunction)Expression)$/;
/** We bring our own, so the Mersenne twister is never made. */
const DEFAULT_RANDOMIZER = /(?<=\brandomizer:[\w$]+)=[\w$]+\(\)/;

const nameOf = (member) => member.key.name;

/** Each declaration can be dropped when it is unused, and classes have only the members kept. */
function rewrite(file, keeps) {
  const text = readFileSync(file, 'utf8').replace(DEFAULT_RANDOMIZER, '');
  const source = ({ start, end }) => text.slice(start, end);
  let fakerClass;

  function valueOf({ id, init }) {
    if (!INERT.test(init.type)) return `/* @__PURE__ */ (() => (${source(init)}))()`;
    if (init.type !== 'ClassExpression') return source(init);
    const members = init.body.body;
    if (members.map(nameOf).includes('getMetadata')) fakerClass = id.name;
    const kept = members.filter((member) => keeps(nameOf(member))).map(source);
    return `${text.slice(init.start, init.body.start)}{${kept.join('\n')}}`;
  }

  const statements = parse(text, { ecmaVersion: 'latest', sourceType: 'module' }).body.flatMap(
    (node) =>
      node.declarations?.every(({ init }) => init)
        ? node.declarations.map((each) => `${node.kind} ${source(each.id)} = ${valueOf(each)};`)
        : source(node),
  );
  return { code: statements.join('\n'), fakerClass };
}

export function wholeCode(file) {
  return rewrite(file, () => true).code;
}

/** A module that exports `Faker`, with no module or method but those named. */
export function cutCode(members) {
  const folder = dirname(createRequire(import.meta.url).resolve('@faker-js/faker'));
  const files = readdirSync(folder).map((name) => join(folder, name));
  const { code, fakerClass } = rewrite(
    files.find((file) => FAKER_CODE.test(file)),
    (name) => name === 'constructor' || members.includes(name),
  );
  return `${code}\nexport { ${fakerClass} as Faker };`;
}
