export { loadConfig } from './read.node';
