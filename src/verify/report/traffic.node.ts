// The traffic of a run, and the one masker that all of its reports pass through.
import { completeHar } from '../../inputs/har/complete';
import type { HarEntry, HarLog } from '../../inputs/har/types';
import { scrubHar } from '../../inputs/har/mask';
import { maskHar } from '../../inputs/mask.lazy';
import { Masker } from '../../request/mask/masker';
import type { MaskOptions } from '../../request/mask/types';
import type { Exchange } from '../send/types';
import { toEntry } from './har.node';

/** Without a HAR, a larger body is not searched for secrets: no report shows more than its start. */
const LARGEST_SEARCHED = 1_000_000;

export class Traffic {
  private readonly masker: Masker;
  private readonly keepsAll: boolean;
  private readonly unread: Exchange[] = [];
  private readonly entries: HarEntry[] = [];

  constructor({ maskNames, keepNames, maskValues }: MaskOptions, keepsAll: boolean) {
    this.masker = new Masker({ maskCredentials: true, maskNames, keepNames, maskValues });
    this.keepsAll = keepsAll;
  }

  readonly know = (secret: string, name: string): void => this.masker.know(secret, name);

  /** Give it a text whole: half of a secret would not be found. */
  readonly hide = (text: string): string => this.informedMasker().hide.text(text);

  add(exchange: Exchange): void {
    const { response } = exchange;
    const isKept = this.keepsAll || response.body.length <= LARGEST_SEARCHED;
    this.unread.push(
      isKept ? exchange : { ...exchange, response: { ...response, body: new Uint8Array() } },
    );
  }

  har(): HarLog {
    const masker = this.informedMasker();
    return maskHar(completeHar({ log: { entries: this.entries } }), masker);
  }

  /** It reads the traffic only now, so that a run with nothing to report does not pay for that. */
  informedMasker(): Masker {
    for (const entry of this.unread.splice(0).map(toEntry)) {
      scrubHar(entry, this.masker.learn);
      if (this.keepsAll) this.entries.push(entry);
    }
    return this.masker;
  }
}
