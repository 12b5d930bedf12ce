// How a reader runs each client's snippet. The wire tests run theirs by the same commands.
import type { Target } from '../../clients/registry';
import { type Batching, GO_BATCHING, JAVA_BATCHING } from './batches';
import { TYPESCRIPT_ARGS, TYPESCRIPT_FILES } from './typescript-hooks';

export interface Recipe {
  /** What it needs, for the message when that is absent. */
  readonly tool: string;
  readonly install: string;
  /** The first that passes the probe is used. */
  readonly programs: readonly string[];
  /** Between the program and the snippet's file name. */
  readonly args: readonly string[];
  /** Arguments with which the program succeeds when all that the snippet needs is there. */
  readonly probe: readonly string[];
  /** The user's variables with which the tool finds itself and its libraries. */
  readonly reads?: RegExp;
  readonly env?: Readonly<Record<string, string>>;
  /** Written beside the snippet. */
  readonly files?: Readonly<Record<string, string>>;
  /** Folders of the user's project in which the run time looks for libraries. */
  readonly links?: readonly string[];
  readonly batching?: Batching;
}

type Runtime = Omit<Recipe, 'args'> & Partial<Recipe>;

const PYTHON_VARIABLES =
  /^(?:PYTHON(?:PATH|HOME|USERBASE|UTF8|IOENCODING)|VIRTUAL_ENV|CONDA_PREFIX|PYENV_(?:ROOT|VERSION))$/;

/** The settings files keep the user's own, with their proxies and update checks, out of the run. */
function shell(tool: string, program: string, rest: Partial<Recipe>): Runtime {
  const install = `apt-get install ${tool.toLowerCase()}`;
  return { tool, install, programs: ['sh'], probe: ['-c', `command -v ${program}`], ...rest };
}

const NODE: Runtime = {
  tool: 'Node.js',
  install: 'apt-get install nodejs',
  programs: ['node'],
  probe: ['--version'],
  links: ['node_modules'],
  reads: /^(?:NODE_PATH|NODENV_(?:ROOT|VERSION)|VOLTA_HOME)$/,
};
const TYPESCRIPT: Runtime = {
  ...NODE,
  tool: 'TypeScript',
  args: TYPESCRIPT_ARGS,
  probe: [...TYPESCRIPT_ARGS, '.probe.ts'],
  files: TYPESCRIPT_FILES,
};
const PYTHON: Runtime = {
  tool: 'Python',
  install: 'apt-get install python3',
  programs: ['python3', 'python'],
  probe: ['-c', 'import http.client'],
  reads: PYTHON_VARIABLES,
};
const RUBY: Runtime = {
  tool: 'Ruby',
  install: 'apt-get install ruby',
  programs: ['ruby'],
  reads: /^(?:RUBY(?:LIB|OPT)|GEM_(?:HOME|PATH)|BUNDLE_(?:GEMFILE|PATH)|RBENV_(?:ROOT|VERSION))$/,
  probe: ['--version'],
};
const PHP: Runtime = {
  tool: 'PHP with cURL',
  install: 'apt-get install php-cli php-curl',
  programs: ['php'],
  probe: ['-r', 'curl_init();'],
  links: ['vendor'],
  reads: /^(?:PHPRC|PHP_INI_SCAN_DIR)$/,
};
const GO: Runtime = {
  tool: 'Go',
  install: 'apt-get install golang-go',
  programs: ['go'],
  args: ['run'],
  batching: GO_BATCHING,
  probe: ['version'],
  reads: /^(?:GO(?:ROOT|PATH|CACHE|MODCACHE|TMPDIR|ENV|FLAGS)|CGO_ENABLED|CC)$/,
  env: { GOTOOLCHAIN: 'local', GOPROXY: 'off' },
};
const JAVA: Runtime = {
  tool: 'The JDK',
  install: 'apt-get install default-jdk-headless',
  programs: ['java'],
  // These programs are short, so the optimising compiler would only take time.
  args: ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'],
  probe: ['--describe-module', 'jdk.compiler'],
  batching: JAVA_BATCHING,
  reads: /^(?:JAVA_HOME|CLASSPATH)$/,
};
const POWERSHELL: Runtime = {
  tool: 'PowerShell',
  install: 'dotnet tool install --global PowerShell',
  programs: ['pwsh'],
  args: ['-NoProfile', '-NonInteractive'],
  probe: ['-Version'],
  reads: /^(?:DOTNET_(?:ROOT\w*|ROLL_FORWARD|SYSTEM_GLOBALIZATION_INVARIANT)|PSModulePath)$/i,
  env: { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' },
};

function withLibrary(runtime: Runtime, tool: string, ...probe: string[]): Runtime {
  return { ...runtime, tool, probe };
}

const npm = (name: string): Runtime => withLibrary(NODE, name, '-e', `require.resolve('${name}')`);
const pip = (name: string): Runtime => withLibrary(PYTHON, name, '-c', `import ${name}`);

const RUNTIMES: Readonly<Record<string, Runtime>> = {
  shell_curl: shell('curl', 'curl', {
    env: { CURL_HOME: '.' },
    files: { '.curlrc': 'no-progress-meter\n' },
  }),
  shell_wget: shell('Wget', 'wget', { env: { WGETRC: '.wgetrc' }, files: { '.wgetrc': '' } }),
  shell_httpie: shell('HTTPie', 'http', {
    reads: PYTHON_VARIABLES,
    env: { HTTPIE_CONFIG_DIR: '.' },
    files: { 'config.json': '{"disable_update_warnings": true}' },
  }),
  node_native: NODE,
  node_fetch: NODE,
  typescript_fetch: TYPESCRIPT,
  node_axios: npm('axios'),
  node_undici: npm('undici'),
  node_request: npm('request'),
  node_unirest: npm('unirest'),
  python_python3: PYTHON,
  python_requests: pip('requests'),
  python_httpx: pip('httpx'),
  python_aiohttp: pip('aiohttp'),
  ruby_native: RUBY,
  ruby_faraday: withLibrary(RUBY, 'Faraday', '-rfaraday', '-e', ''),
  php_curl: PHP,
  php_guzzle: withLibrary(
    PHP,
    'Guzzle',
    '-r',
    'require "vendor/autoload.php"; new GuzzleHttp\\Client;',
  ),
  php_http2: withLibrary(PHP, 'pecl_http', '-r', 'new http\\Client;'),
  go_native: GO,
  java_nethttp: JAVA,
  powershell_webrequest: POWERSHELL,
  powershell_restmethod: POWERSHELL,
};

/** There is none for a client whose snippets need a project around them, or a browser. */
export function recipeFor({ id, client }: Target): Recipe | undefined {
  const runtime = Object.hasOwn(RUNTIMES, id) ? RUNTIMES[id] : undefined;
  return runtime && { args: [], ...runtime, install: client.install ?? runtime.install };
}
