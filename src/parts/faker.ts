// specsnip/parts/faker: the methods that a user can name.
import { loadEnglish } from '../values/faker/english';
import { provideEnglish } from '../values/faker/english.slim';

provideEnglish(loadEnglish);
