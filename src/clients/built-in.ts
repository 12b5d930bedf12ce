// Imported for its effect by each entry point that comes with all the clients.
import { addBuiltInLanguages } from './add-built-in';

addBuiltInLanguages();
