import { loadDocument, verify, type VerifyOptions, type VerifyReport } from '../../src';
import type { RunningServer } from './servers';

/** Knows no more than `SERVERS` says, the address and the credential. */
export function settingsFor(server: RunningServer): VerifyOptions {
  return {
    server: server.url,
    values: server.values,
    headers: { Authorization: { env: 'AUTH_HEADER' } },
    verify: { operations: Object.fromEntries(server.skip.map((name) => [name, { skip: true }])) },
    env: { ...process.env, AUTH_HEADER: server.authorization, API_KEY: server.authorization },
  };
}

export async function verifyServer(
  server: RunningServer,
  options: Partial<VerifyOptions>,
): Promise<VerifyReport> {
  return verify(await loadDocument(server.spec), { ...settingsFor(server), ...options });
}
