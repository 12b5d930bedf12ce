// specsnip/parts/curl-samples: takes values from the curl samples that a document's author wrote.
import { ownSample } from '../openapi/evidence/own-sample';
import { provideOwnSample } from '../openapi/evidence/own-sample.slim';

provideOwnSample(ownSample);
