// Real servers that publish their own OpenAPI document, each started fresh on loopback.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** All that a run may know about a server, beyond its address and its credential. */
export interface ServerFacts {
  /** The name of the user's own account. */
  readonly values?: Record<string, string>;
  /** Operations that remove the credential, never end, or make the server call another host. */
  readonly skip: readonly string[];
}

export const SERVERS: Readonly<Record<string, ServerFacts>> = {
  gitea: {
    values: { owner: 'docs' },
    skip: [
      'POST /repos/migrate',
      'POST /repos/{owner}/{repo}/push_mirrors',
      'POST /admin/cron/{task}',
    ],
  },
  prefect: { skip: ['GET /collections/views/{view}'] },
  kinto: { skip: ['DELETE /accounts'] },
  keycloak: {
    skip: [
      'POST /admin/realms/{realm}/logout-all',
      'POST /admin/realms/{realm}/identity-provider/import-config',
      'GET /admin/realms/{realm}/identity-provider/instances/{alias}/reload-keys',
      'POST /admin/realms/{realm}/testSMTPConnection',
      'POST /admin/realms/{realm}/push-revocation',
      'POST /admin/realms/{realm}/clients/{client-uuid}/push-revocation',
      'GET /admin/realms/{realm}/clients/{client-uuid}/test-nodes-available',
      'PUT /admin/realms/{realm}/users/{user-id}/execute-actions-email',
      'PUT /admin/realms/{realm}/users/{user-id}/reset-password-email',
      'PUT /admin/realms/{realm}/users/{user-id}/send-verify-email',
      'POST /admin/realms/{realm}/organizations/{org-id}/invitations/{id}/resend',
      'POST /admin/realms/{realm}/organizations/{org-id}/members/invite-existing-user',
      'POST /admin/realms/{realm}/organizations/{org-id}/members/invite-user',
    ],
  },
  powerdns: {
    skip: [
      'PUT /servers/{server_id}/zones/{zone_id}/notify',
      'PUT /servers/{server_id}/zones/{zone_id}/axfr-retrieve',
    ],
  },
};

/** These show what carries over from the servers above. */
export const OTHER_SERVERS: Readonly<Record<string, ServerFacts>> = {
  airflow: { skip: ['POST /api/v2/connections/test', 'POST /api/v2/connections/enqueue-test'] },
  mailpit: {
    skip: [
      'POST /api/v1/message/{ID}/release',
      'GET /api/v1/message/{ID}/link-check',
      'GET /api/v1/message/{ID}/sa-check',
    ],
  },
  vault: {
    skip: [
      'GET /sys/monitor',
      'POST /sys/seal',
      'POST /sys/step-down',
      'POST /auth/token/revoke-self',
    ],
  },
  phoenix: { skip: [] },
  zenml: { skip: [] },
  chroma: { skip: [] },
  jupyter: { skip: [] },
  wiremock: { skip: ['POST /__admin/shutdown', 'POST /__admin/recordings/start'] },
};

const ALL_SERVERS = { ...SERVERS, ...OTHER_SERVERS };

export interface RunningServer extends ServerFacts {
  readonly url: string;
  /** The file of the document that it publishes. */
  readonly spec: string;
  /** The value of the `Authorization` header. */
  readonly authorization: string;
  /** Ends the server and removes its folder. */
  readonly stop: () => void;
}

const INSIDE = 'SPECSNIP_LOOPBACK_ONLY';
let nextPort = 18_080;

function script(name: string): string {
  if (Object.hasOwn(ALL_SERVERS, name)) return join(__dirname, `${name}.sh`);
  throw new Error(
    `There is no server "${name}". Choose from ${Object.keys(ALL_SERVERS).join(', ')}.`,
  );
}

export const DOCUMENT_FLAG = { 'keycloak-document': { type: 'string' } } as const;

/** The named servers, or all of `SERVERS`. Keycloak does not publish its document, and needs the flag. */
export function chosenServers(
  names: readonly string[],
  flags: { 'keycloak-document'?: string },
): string[] {
  if (flags['keycloak-document']) process.env.KEYCLOAK_DOCUMENT = flags['keycloak-document'];
  if (names.length > 0) return [...names];
  if (!process.env.KEYCLOAK_DOCUMENT && !process.env[INSIDE])
    console.error('Keycloak is left out: give --keycloak-document FILE.');
  return Object.keys(SERVERS).filter(
    (name) => name !== 'keycloak' || process.env.KEYCLOAK_DOCUMENT,
  );
}

export function installServer(name: string): void {
  execFileSync(script(name), ['install'], { stdio: ['ignore', 2, 2] });
}

/**
 * Installs the servers, runs this program again in a network that has only loopback, and exits
 * with its status. In that second run it returns at once.
 */
export function isolate(names: readonly string[]): void {
  if (process.env[INSIDE]) return;
  names.forEach(installServer);
  const env = Object.entries(process.env).filter(([key]) => !/_proxy$/i.test(key));
  // Without root, a user namespace gives the right to bring loopback up.
  const rights = process.getuid?.() === 0 ? [] : ['--map-current-user', '--keep-caps'];
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const { status, error } = spawnSync(
    'unshare',
    ['--net', ...rights, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...again],
    { stdio: 'inherit', env: { ...Object.fromEntries(env), [INSIDE]: '1' } },
  );
  if (error) throw error;
  process.exit(status ?? 1);
}

/** Call `isolate` first. Returns once the server responds. */
export function startServer(name: string): RunningServer {
  if (!process.env[INSIDE]) throw new Error('A real server runs only after isolate().');
  const folder = mkdtempSync(join(tmpdir(), `specsnip-${name}-`));
  chmodSync(folder, 0o755);
  const printed = execFileSync(script(name), [String(nextPort++), folder], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 2],
  });
  const field = (key: string): string => new RegExp(`^${key}=(.*)`, 'm').exec(printed)![1]!;
  return {
    ...ALL_SERVERS[name]!,
    url: field('SERVER_URL'),
    spec: field('SPEC'),
    authorization: field('AUTH_HEADER'),
    stop: () => {
      process.kill(Number(field('PID')), 'SIGKILL');
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export async function onFreshServer<T>(
  name: string,
  use: (server: RunningServer) => Promise<T>,
): Promise<T> {
  const server = startServer(name);
  return use(server).finally(server.stop);
}
