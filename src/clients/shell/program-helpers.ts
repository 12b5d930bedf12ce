// The functions that a shell program may need. A variable that holds JSON holds it as one line.
import { source } from '../program/spelling';
import type { ProgramContext } from '../program/types';
import type { ShellContext } from './syntax';

// No `!` stands in them, since a prompt would look for it in the history.
const HELPERS = {
  fail: String.raw`
    # Ends a script. At a prompt, where exit would close the shell, it skips the rest.
    fail() {
      [ -n "$stopped" ] || printf '%s\n' "$1" >&2
      stopped=yes body=
      case $- in *i*) ;; *) exit 1 ;; esac
    }`,
  finish: `
    finish() {
      stopped=yes
      case $- in *i*) ;; *) exit 0 ;; esac
    }`,
  field: String.raw`
    field() {
      printf '%s\n' "${'${1:-null}'}" | jq -c "try ($2) catch null" 2> /dev/null || echo null
    }`,
  text: String.raw`
    text() {
      printf '%s\n' "$1" | jq -Rr 'if startswith("\"") then fromjson else . end'
    }`,
  uri: String.raw`
    uri() {
      printf '%s\n' "$1" | jq -Rr 'if startswith("\"") then fromjson else . end | @uri'
    }`,
  urlencode: `
    urlencode() {
      jq -nr --arg text "$1" '$text | @uri'
    }`,
  urldecode: String.raw`
    urldecode() {
      rest=$1
      while [ "${'${rest#*%??}'}" != "$rest" ]; do
        printf %s "${'${rest%%\\%*}'}"
        rest=${'${rest#*%}'}
        printf "\\$(printf %o "0x${'${rest%"${rest#??}"}'}")"
        rest=${'${rest#??}'}
      done
      printf %s "$rest"
    }`,
  quote: `
    quote() {
      jq -n --arg text "$1" '$text'
    }`,
  escape: `
    escape() {
      jq -nr --arg text "$1" '$text | tojson | .[1:-1]'
    }`,
  xml: `
    xml() {
      jq -nr --arg text "$1" '$text | @html'
    }`,
  csv: `
    csv() {
      printf %s "$1" | sed 's/"/""/g'
    }`,
  lower: `
    lower() {
      printf %s "$1" | tr '[:upper:]' '[:lower:]'
    }`,
  blank: `
    blank() {
      case $1 in '' | null | false | 0 | '""') true ;; *) false ;; esac
    }`,
  numeric: String.raw`
    numeric() {
      jq -en --arg a "$1" --arg b "$3" "(\$a | tonumber) $2 (\$b | tonumber)" > /dev/null 2>&1
    }`,
  capture: `
    capture() {
      jq -nr --arg pattern "$1" --arg text "$2" '$text | match($pattern).captures[0].string'
    }`,
  origin: String.raw`
    origin() {
      printf '%s\n' "$1" | cut -d / -f 1-3
    }`,
  resolve: String.raw`
    resolve() {
      set -- "${'${1%%\\?*}'}" "$2"
      case $2 in
        http://* | https://*) printf '%s\n' "$2" ;;
        //*) printf '%s\n' "${'${1%%//*}'}$2" ;;
        /*) printf '%s\n' "$(origin "$1")$2" ;;
        \?*) printf '%s\n' "$1$2" ;;
        *) printf '%s\n' "${'${1%/*}'}/$2" ;;
      esac | sed 's/ /%20/g'
    }`,
};

const EXACT_FIELD = String.raw`
  # Before 1.7, jq rounds a long number, so it passes through as a string.
  field() {
    printf '%s\n' "${'${1:-null}'}" |
      sed -E 's/("([^"\\]|\\.)*")|(-?[0-9][0-9.eE+-]{15,})/\1{"#":"\3"}/g; s/\{"#":""}//g' |
      { jq -c "try ($2) catch null" 2> /dev/null || echo null; } |
      sed -E 's/\{"#":"(-?[0-9][0-9.eE+-]*)"}/\1/g'
  }`;

export const JQ_CHECK = `command -v jq > /dev/null || fail 'This script needs jq'`;

export type HelperName = keyof typeof HELPERS;

/** Defines the function, and gives the command that calls it with those words. */
export function helper(name: HelperName, context: ProgramContext, ...words: string[]): string {
  if (name === 'resolve') helper('origin', context);
  const code = name === 'field' && context.keepsDigits ? EXACT_FIELD : HELPERS[name];
  context.define(name, source(code));
  // Without it, a step would be sent and its response then lost.
  if (code.includes('jq ')) context.define('jq', JQ_CHECK);
  return [name, ...words].join(' ');
}

export const ENCODERS = {
  query: 'urlencode',
  path: 'urlencode',
  json: 'escape',
  xml: 'xml',
  csv: 'csv',
} as const;

/** With jq at hand, a variable of the environment is encoded where it is used. */
export function withEncoders(context: ProgramContext): ProgramContext & ShellContext {
  return {
    ...context,
    encode: (name, encoding) => `$(${helper(ENCODERS[encoding], context, `"$${name}"`)})`,
  };
}
