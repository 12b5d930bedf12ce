// specsnip init: finds the document and the kind of site, and writes a config file for them.
import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { findConfigFile } from '../api/config/read.node';
import { SpecsnipError } from '../base/diagnostics';
import { MAX_BYTES } from '../source/limits';
import { openToEdit, saveEdits } from './edit';
import { RECORD_NAME } from './folder-record';
import { fileIdentity } from './input-files';
import { asciiText, filesUnder } from './page-files';
import { Run } from './run';
import { type Settings, usageError } from './settings';

const CONFIG_NAME = 'specsnip.config.yaml';
const SEARCH_DEPTH = 4;
const DEFAULT_TARGETS = ['shell_curl', 'python_requests', 'node_fetch'];
const BUILT_OR_BORROWED = /^(?:dist|build|_site|target|vendor|tests?|fixtures)$/;
const VERSION_KEY = /(?:^|[{,])\s*["']?(?:openapi|swagger)["']?\s*:\s*["']?[23]\./m;

interface Site {
  readonly name: string;
  /** The folder of its pages. */
  readonly pages?: string;
  readonly tabs?: Settings['tabs'];
  /** Set when it shows the document itself, which then gets the samples. */
  readonly site?: Settings['site'];
}

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

function isSearched(folder: string): boolean {
  return (
    depthOf(folder) <= SEARCH_DEPTH &&
    !BUILT_OR_BORROWED.test(basename(folder)) &&
    isReadable(folder)
  );
}

/** Empty for a file that cannot be searched. */
function roughText(path: string): string {
  const isUsable = isReadable(path) && fileIdentity(path) && statSync(path).size <= MAX_BYTES;
  return isUsable ? asciiText(path) : '';
}

function depthOf(path: string): number {
  return path.split(sep).length;
}

/** The site that this file configures. */
function siteOf(path: string): Site | undefined {
  const [folder, name] = [dirname(path), basename(path)];
  if (/^mkdocs\.ya?ml$/.test(name)) {
    const pages = /^docs_dir:\s*["']?([^"'#\r\n]+)/m.exec(roughText(path))?.[1]?.trim();
    return { name: 'MkDocs', tabs: 'mkdocs', pages: join(folder, pages ?? 'docs') };
  }
  if (name.startsWith('docusaurus.config.')) {
    return { name: 'Docusaurus', tabs: 'docusaurus', pages: join(folder, 'docs') };
  }
  if (name.startsWith('astro.config.') && roughText(path).includes('starlight')) {
    return { name: 'Starlight', tabs: 'starlight', pages: join(folder, 'src/content/docs') };
  }
  if (name === '.vitepress') return { name: 'VitePress', tabs: 'vitepress', pages: folder };
  if (
    name === 'mint.json' ||
    (name === 'docs.json' && /mintlify|"navigation"/.test(roughText(path)))
  ) {
    return { name: 'Mintlify', site: 'mintlify', tabs: 'mintlify', pages: folder };
  }
  if (/^\.?redocly\.ya?ml$/.test(name)) return { name: 'Redoc', site: 'redoc' };
  return name === 'scalar.config.json' ? { name: 'Scalar', site: 'scalar' } : undefined;
}

function findSite(files: readonly string[]): Site {
  const folders = new Set(files.flatMap((path) => [dirname(path), dirname(dirname(path))]));
  const hidden = ['.', 'docs', ...folders]
    .map((folder) => join(folder, '.vitepress'))
    .filter(existsSync);
  const sites = [...files, ...hidden]
    .sort((a, b) => depthOf(a) - depthOf(b))
    .flatMap((path) => siteOf(path) ?? []);
  // Many projects have redocly.yaml for its linter only.
  return sites.find(({ pages }) => pages) ?? sites[0] ?? { name: 'plain Markdown', pages: 'docs' };
}

function findDocument(files: readonly string[]): string {
  const isDocument = (path: string): boolean =>
    /\.(?:ya?ml|json)$/i.test(path) &&
    !/^package(?:-lock)?\.json$/.test(basename(path)) &&
    VERSION_KEY.test(roughText(path));
  const found = files.filter(isDocument);
  const rank = (path: string): number =>
    depthOf(path) - (/^(?:openapi|swagger)\./i.test(basename(path)) ? 0.5 : 0);
  const best = found.filter((path) => found.every((other) => rank(path) <= rank(other)));
  if (best.length === 1) return best[0]!;
  const problem =
    best.length > 0
      ? `There are several documents: ${best.join(', ')}.`
      : 'No OpenAPI document was found here.';
  throw new SpecsnipError('no-document', `${problem} Name one, or its URL: specsnip init FILE.`);
}

/** A folder for the reference that holds no page of the user's. */
function referenceFolder(pages: string): string {
  for (let count = 0; ; count++) {
    const folder = join(pages, ['api', 'api-reference'][count] ?? `api-reference-${count}`);
    if (!existsSync(folder) || existsSync(join(folder, RECORD_NAME))) return folder;
    if (!fileIdentity(folder) && readdirSync(folder).length === 0) return folder;
  }
}

function yamlText(text: string): string {
  const path = text.replaceAll(sep, '/');
  return /^(?:\.$|[a-z.][\w.-]*[/.][\w./-]+$|docs$)/i.test(path) ? path : JSON.stringify(path);
}

function configText(
  inputs: readonly string[],
  targets: readonly string[],
  { pages, tabs, site }: Site,
): string {
  const tabsKey = tabs ? `\n    tabs: ${tabs}` : '';
  const isWritable = !inputs.some((input) => input.includes('://'));
  const copy = `output: ${inputs.length > 1 ? 'published/' : 'openapi.samples.yaml'}\n    format: openapi`;
  const outputs = [
    site
      ? `# The document itself gets the samples.\n  - ${isWritable ? 'write: true' : copy}\n    site: ${site}`
      : `# A page of samples for each tag.\n  - output: ${yamlText(referenceFolder(pages!))}\n    split: tag\n    clean: true${tabsKey}`,
  ];
  if (pages && existsSync(pages)) {
    outputs.push(
      `# Your own pages, wherever they have a specsnip marker.\n  - embed: ${yamlText(pages)}${tabsKey}`,
    );
  }
  return `# yaml-language-server: $schema=node_modules/specsnip/config.schema.json
input: ${inputs.length > 1 ? `[${inputs.map(yamlText).join(', ')}]` : yamlText(inputs[0]!)}
targets: [${targets.join(', ')}]
outputs:
${outputs.map((output) => `  ${output}\n`).join('')}`;
}

export async function init({ locations, settings, reporter }: Run): Promise<void> {
  const path = settings.config || CONFIG_NAME;
  const existing = settings.config ? [path].find(existsSync) : findConfigFile();
  if (existing)
    throw new SpecsnipError('config-exists', `${existing} is there already, and stays as it is.`);
  if (dirname(path) !== '.' || !/\.ya?ml$/.test(path))
    throw usageError('init writes a YAML file in the working folder.');
  const files = filesUnder('.', isSearched);
  const inputs = locations.length > 0 ? locations : [findDocument(files)];
  const local = new Run(
    inputs.filter((input) => !input.includes('://')),
    { ...settings, webhooks: false },
    reporter,
  );
  await local.forEach('document', async () => {});
  if (local.completed < local.locations.length) return;
  const site = {
    ...findSite(files),
    ...(settings.tabs && { tabs: settings.tabs }),
    ...(settings.site && { site: settings.site }),
  };
  const file = openToEdit(path);
  file.revision.setText(configText(inputs, settings.targets ?? DEFAULT_TARGETS, site));
  await saveEdits(local, [file]);
  reporter.note(
    `${path} is set up for ${inputs.join(', ')} and ${site.name}. Run specsnip to write the samples, and specsnip --check in CI.`,
  );
  if (site.tabs === 'mkdocs')
    reporter.note('Tabs need pymdownx.superfences and pymdownx.tabbed in mkdocs.yml.');
}
