// specsnip/parts/curl-samples: takes values from the curl samples that a document's author wrote.
import { ownSample } from '../builder/sources/own-sample';
import { provideOwnSample } from '../builder/sources/own-sample.slim';

provideOwnSample(ownSample);
