export { verifySamples } from './run.node';
