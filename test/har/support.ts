export const pairs = (fields: object) =>
  Object.entries(fields).map(([name, value]) => ({ name, value }));
