export { getHar } from './har';
export { getHttpFile } from './http-file';
export { getPostmanCollection } from './postman';
