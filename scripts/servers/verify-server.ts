import { readFileSync, writeFileSync } from 'node:fs';
import { loadDocument, type VerifyOptions, type VerifyReport } from '../../src';
import { documentOrigin } from '../../src/openapi/load';
import { Revision } from '../../src/source/splice/revision';
import { verifySamples } from '../../src/verify/run.node';
import { writeActions } from '../../src/verify/save/file';
import { type Findings, savedActions } from '../../src/verify/save/findings';
import type { RunningServer } from './servers';

/** The files of `--save` and of `--overlay`. With both, the overlay is saved again as a copy. */
export interface OverlayFiles {
  readonly save?: string;
  readonly overlay?: string;
}

/** Knows no more than `SERVERS` says, the address and the credential. */
export function settingsFor(server: RunningServer): VerifyOptions {
  const operations = Object.fromEntries(server.skip.map((name) => [name, { skip: true }]));
  return {
    server: server.url,
    values: server.values,
    headers: { Authorization: { env: 'AUTH_HEADER' } },
    // On a busy machine a server may take long, and that is not what is measured.
    verify: { operations, timeout: 120 },
    env: { ...process.env, AUTH_HEADER: server.authorization, API_KEY: server.authorization },
  };
}

export async function verifyServer(
  server: RunningServer,
  options: Partial<VerifyOptions>,
  { save, overlay }: OverlayFiles = {},
): Promise<VerifyReport> {
  const doc = await loadDocument(server.spec, { overlays: overlay ? [overlay] : [] });
  const onFindings = (findings: Findings): void => {
    const revision = new Revision(save!, overlay ? readFileSync(overlay, 'utf8') : '');
    const [applied] = documentOrigin(findings.doc)?.overlays ?? [];
    writeActions(revision, savedActions(findings, applied).actions, findings.doc);
    writeFileSync(save!, revision.text);
  };
  const settings = { ...settingsFor(server), ...options };
  return verifySamples(doc, settings, { onFindings: save ? onFindings : undefined });
}
