// The build keeps only the English data that english-entries.json lists.
export { faker } from '@faker-js/faker/locale/en';
