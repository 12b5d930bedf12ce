export { Faker } from './cut-code';
export { englishData } from './cut-data';
