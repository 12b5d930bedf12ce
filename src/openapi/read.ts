export * from '../request/read';
