import { SpecsnipError, type Warn } from '../base/diagnostics';
import { parseJsonText } from './json-text';
import { MAX_YAML_LENGTH, tooLarge } from './limits';
import { type OnSlip, formatPosition, TextFault } from './position';
import { parseYamlText } from './yaml-text';

/** YAML may start with a bracket too, but then hardly with a quoted key, as JSON must. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(?:\/[/*]|\[|\{\s*(?:["}/]|$))/.test(text);
}

function parse(text: string, name: string, onSlip: OnSlip): unknown {
  if (looksLikeJson(text)) {
    try {
      return parseJsonText(text, onSlip);
    } catch (error) {
      const mayBeYaml = /\.ya?ml$/i.test(name) && (error as TextFault).code === 'syntax-error';
      if (!mayBeYaml) throw error;
    }
  }
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(text)) {
    throw new SpecsnipError('not-text', `${name}: It is HTML or XML, not JSON or YAML.`);
  }
  const fence = /^\s*(?=```)/.exec(text);
  if (fence) throw new TextFault('Remove the Markdown fence around it.', text, fence[0].length);
  if (text.length > MAX_YAML_LENGTH) throw tooLarge(name, MAX_YAML_LENGTH, 'YAML');
  return parseYamlText(text, onSlip);
}

/**
 * Reads JSON or YAML, told apart by content, into plain objects. A number that a double would
 * change is an `ExactNumber`. Text without a value gives `undefined`.
 */
export function parseText(text: string, name: string, warn?: Warn): unknown {
  const onSlip: OnSlip = (message, position, pointer) => {
    const placed = `${formatPosition(name, position)}: ${message}`;
    warn?.({ code: 'lenient-syntax', message: placed, ...(pointer && { pointer }) });
  };
  try {
    return parse(text.replace(/^\ufeff+/, ''), name, onSlip);
  } catch (error) {
    if (!(error instanceof TextFault)) throw error;
    const place = formatPosition(name, error.position);
    throw new SpecsnipError(error.code, `${place}: ${error.message}`);
  }
}
