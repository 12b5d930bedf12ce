// What invented values need of faker, which is all that Node loads for them, and all that
// `specsnip/core` brings to a browser.
// test/package/parts.test.ts fails when they come to need more.

/** The modules and methods that they call, and those that these call in turn. */
export const KEPT_MEMBERS = [
  'faker fakerCore definitions getMetadata setDefaultRefDate',
  'helpers arrayElement weightedArrayElement fake multiple rangeToNumber replaceSymbols',
  'number int float string fromCharacters numeric',
  'person firstName lastName sexType jobTitle jobDescriptor jobArea jobType',
  'company name commerce product productName productAdjective productMaterial word noun',
  'location city state street streetAddress secondaryAddress buildingNumber zipCode',
].flatMap((line) => line.split(' '));

export const KEPT_DATA: Readonly<Record<string, RegExp>> = {
  commerce: /^product_name$/,
  company: /^(?:legal_entity_type|name_pattern)$/,
  location: /^(?:city_.*|street_.*|state|postcode|building_number|secondary_address)$/,
  metadata: /^(?:country|language)$/,
  person: /^(?:first_name|last_name.*|job_.*)$/,
  word: /^noun$/,
};
