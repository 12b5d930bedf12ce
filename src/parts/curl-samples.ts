// specsnip/parts/curl-samples: takes values from the curl samples that a document's author wrote.
import { ownSample } from '../builder/evidence/own-sample';
import { provideOwnSample } from '../builder/evidence/own-sample.slim';

provideOwnSample(ownSample);
