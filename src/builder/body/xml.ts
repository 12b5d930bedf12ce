import { concatText, joinText, type Text } from '../../request/text';
import { type FlatSchema, itemSchema, propertySchema, type SchemaAt } from '../../schema';
import { asFields, asText, type Fields, isTrue } from '../../base/read';
import { flatten } from '../choose';
import type { Scope } from '../scope';
import { type Data, encodedText, plainText } from '../data';

interface Element {
  readonly name: string;
  readonly attributes: Map<string, Text>;
  /** Text is markup: escaped text, or a CDATA section. */
  readonly children: (Element | Text)[];
  /** The namespace declarations in force here. */
  readonly namespaces: Map<string, string>;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
export const NOT_IN_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;
const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

function escape(text: Text, special: RegExp): Text {
  return encodedText(text, 'xml', (plain) =>
    plain
      .replace(NOT_IN_XML, '\ufffd')
      .replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`),
  );
}

/** A variable could end the section, so text that holds one is escaped, which means the same. */
function cdata(text: Text): Text {
  if (typeof text !== 'string') return escape(text, /[&<>\r]/g);
  return `<![CDATA[${text.replace(NOT_IN_XML, '\ufffd').replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

function isElement(child: Element | Text | undefined): child is Element {
  return typeof child === 'object' && 'children' in child;
}

function qualifiedName(xml: Fields, fallback: string): string {
  const name = asText(xml.name) || fallback;
  const prefix = asText(xml.prefix);
  const whole = prefix && !name.includes(':') ? `${prefix}:${name}` : name;
  return whole.replace(/[^\w.:\u00c0-\ud7ff-]/g, '_').replace(/^(?=[\d.:-]|$)/, '_');
}

function declare(element: Element, xml: Fields): void {
  const namespace = asText(xml.namespace);
  const key = xml.prefix ? qualifiedName({ prefix: 'xmlns' }, String(xml.prefix)) : 'xmlns';
  if (namespace === undefined || element.namespaces.get(key) === namespace) return;
  element.namespaces.set(key, namespace);
  element.attributes.set(key, namespace);
}

function newElement(name: string, parent?: Element): Element {
  return { name, attributes: new Map(), children: [], namespaces: new Map(parent?.namespaces) };
}

/** 3.2's `nodeType`, or what the older `attribute` and `wrapped` say. */
function nodeType(xml: Fields, value: Data): string {
  if (typeof xml.nodeType === 'string') return xml.nodeType;
  if (isTrue(xml.attribute)) return 'attribute';
  if (isTrue(xml['x-text'])) return 'text';
  return Array.isArray(value) && !isTrue(xml.wrapped) ? 'none' : 'element';
}

function addContent(scope: Scope, to: Element, value: Data, flat: FlatSchema, name: string): void {
  if (value instanceof Map) {
    for (const [key, member] of value) addNode(scope, to, member, propertySchema(flat, key), key);
  } else if (Array.isArray(value)) {
    value.forEach((item, index) => addNode(scope, to, item, itemSchema(flat, index), name));
  } else if (value !== null) {
    to.children.push(escape(plainText(value), /[&<>\r]/g));
  }
}

function toElement(
  scope: Scope,
  value: Data,
  flat: FlatSchema,
  name: string,
  parent?: Element,
): Element {
  const xml = asFields(flat.keywords.xml);
  const element = newElement(qualifiedName(xml, name), parent);
  declare(element, xml);
  if (value === null) {
    declare(element, { prefix: 'xsi', namespace: SCHEMA_INSTANCE });
    element.attributes.set('xsi:nil', 'true');
  }
  const isRootList = !parent && Array.isArray(value);
  const itemName = isRootList ? (flatten(scope, itemSchema(flat)).name ?? 'item') : undefined;
  addContent(scope, element, value, flat, itemName ?? (asText(xml.name) || name));
  return element;
}

function addNode(scope: Scope, parent: Element, value: Data, at: SchemaAt, name: string): void {
  const flat = flatten(scope, at);
  const xml = asFields(flat.keywords.xml);
  const type = nodeType(xml, value);
  if (type === 'attribute') {
    if (value === null) return;
    if (xml.prefix) declare(parent, xml);
    const text = joinText((Array.isArray(value) ? value : [value]).map(plainText), ' ');
    parent.attributes.set(qualifiedName(xml, name), text);
  } else if (type === 'cdata') {
    parent.children.push(cdata(plainText(value)));
  } else if (type === 'none' || type === 'text') {
    addContent(scope, parent, value, flat, name);
  } else {
    parent.children.push(toElement(scope, value, flat, name, parent));
  }
}

/** White space between text would be content, so only elements among elements get their lines. */
function write({ name, attributes, children }: Element, margin: string): Text {
  let tag: Text = `<${name}`;
  for (const [key, value] of attributes)
    tag = concatText(tag, ` ${key}="`, escape(value, /[&<"\t\n\r]/g), '"');
  if (children.length === 0) return concatText(tag, '/>');
  const outer = children.every(isElement) ? margin : '';
  const inner = outer && `${outer}  `;
  const content = children.map((child) =>
    isElement(child) ? concatText(inner, write(child, inner)) : child,
  );
  return concatText(tag, '>', joinText(content, ''), `${outer}</${name}>`);
}

/** The root is named by its `xml.name`, else its component's name, else `fallback`. */
export function xmlDocument(scope: Scope, value: Data, at: SchemaAt, fallback = 'root'): Text {
  const flat = flatten(scope, at);
  const root = toElement(scope, value, flat, flat.name ?? fallback);
  const [only, ...others] = root.children;
  const isHolder = asFields(flat.keywords.xml).nodeType === 'none' && others.length === 0;
  return write(isHolder && isElement(only) ? only : root, '\n');
}
