import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { functionName } from '../../src/clients/sdk/typescript/hey-api-names';
import { skipForMissing } from '../support/toolchain';
import { NODE_MODULES } from './proof/generate';

const IDS =
  `floatingIPs_list retrieveAUser getUserIDs listURLsByID getHTTPStatus HTTPUser v2beta1.list
  Users_GetAll repos/list-for-org GET_users_:id oauth2Token list2fa get-v1-s3Bucket`.split(/\s+/);

describe("Hey API's names", () => {
  it('are those that its own code gives', async function () {
    const shared = join(NODE_MODULES, '@hey-api/shared/dist/index.mjs');
    if (!existsSync(shared)) skipForMissing(this, 'the generator of hey-api');
    const { toCase } = await import(shared);
    expect(
      IDS.map((operationId) => functionName({ operationId, method: 'GET', path: '/' } as never)),
    ).to.deep.equal(IDS.map((id) => toCase(id, 'camelCase')));
  });
});
