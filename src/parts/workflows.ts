// specsnip/parts/workflows: programs of several requests.
import { programs } from '../api/programs';
import { programs as slim } from '../api/programs.slim';

Object.assign(slim, programs);
