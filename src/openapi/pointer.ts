export * from '../request/pointer';
