// The build puts a class with only the members of cut.ts here (scripts/build/faker-code.mjs).
export { Faker } from '@faker-js/faker';
