export { Faker } from '@faker-js/faker';
export { englishData } from './english-data';
