export { printsPrograms, renderWorkflow } from './render';
