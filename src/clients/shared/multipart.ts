export * from '../../request/multipart';
