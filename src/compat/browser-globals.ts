// The entry of the script-tag bundle: the engine without the loader and the outputs.
import '../clients/built-in';
import {
  getEndpointRequests,
  getEndpointSnippets,
  getRequestSnippets,
  getSnippets,
  renderRequest,
} from '../api';
import { listTargets } from '../clients/registry';
import { addTarget, addTargetClient } from './httpsnippet/plugins';

const library = {
  addTarget,
  addTargetClient,
  getEndpointRequests,
  getEndpointSnippets,
  getRequestSnippets,
  getSnippets,
  listTargets,
  renderRequest,
};

// openapi-snippet has gone by both names.
Object.assign(globalThis, { OpenAPISnippet: library, OpenAPISnippets: library });
