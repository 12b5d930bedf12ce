import { variableName } from '../../base/names';
import type { Certainty } from '../credential-names';
import type { MaskedSecret, Place } from './types';

/** Why a value is taken for a secret. */
export interface Claim extends Pick<MaskedSecret, 'foundBy' | 'name'> {
  /** The placeholder without its `YOUR_`. */
  readonly variable: string;
  readonly certainty: Certainty;
  /**
   * The claim with the lowest rank names the secret: a request that sends it ranks before a response
   * that issues it.
   */
  readonly rank: number;
  /** It is a variable's value, which may have been filled in anywhere. */
  readonly isVariable?: boolean;
}

const RANKS = {
  given: 0,
  login: 1,
  requestHeader: 2,
  header: 2,
  query: 3,
  form: 3,
  body: 4,
  shape: 5,
  random: 6,
};
const LONGEST_NAME = 64;

export function nameClaim(name: string, certainty: Certainty, place: Place): Claim {
  const variable = variableName(name.slice(-LONGEST_NAME)).replace(/^SECRET_$/, 'SECRET');
  return { variable, certainty, rank: RANKS[place], foundBy: 'name', name };
}

/** For a value that is taken for a secret only because it looks random. */
export function randomClaim(name: string): Claim {
  return { ...nameClaim(name, 'likely', 'query'), rank: RANKS.random, foundBy: 'shape' };
}

/** Every cookie is masked, though most are no secret. */
export function cookieClaim(name: string, certainty: Certainty = 'likely'): Claim {
  const claim = nameClaim(name || 'Cookie', certainty, 'header');
  return name ? { ...claim, variable: `${claim.variable}_COOKIE` } : claim;
}

export function shapeClaim(variable: string): Claim {
  return { variable, certainty: 'sure', rank: RANKS.shape, foundBy: 'shape' };
}

export function givenClaim(name: string): Claim {
  return { variable: variableName(name), certainty: 'sure', rank: RANKS.given, foundBy: 'value' };
}

function loginClaim(variable: string, certainty: Certainty, name: string): Claim {
  return { variable, certainty, rank: RANKS.login, foundBy: 'name', name };
}

export const CARD = shapeClaim('CARD_NUMBER');
export const TOKEN = loginClaim('TOKEN', 'sure', 'Authorization');
export const USERNAME = loginClaim('API_USERNAME', 'likely', 'login');
export const PASSWORD = loginClaim('API_PASSWORD', 'sure', 'login');
