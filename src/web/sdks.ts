import { provideSdkEngine } from '../api/sdks/load.browser';
import * as engine from '../api/sdks/sdks.lazy';
import { sdkIds, settleTarget } from '../api/targets';
import { offerTargets } from '../clients/registry';
import type { RenderOptions } from '../clients/types';

provideSdkEngine(engine);

/**
 * A page has only one set of options, so its SDKs can be registered beside the built-in clients.
 */
export function offerSdks(options: RenderOptions): void {
  offerTargets(sdkIds(options).map((id) => settleTarget(id, options).target));
}
